package io.transship.solver.maxflow;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.Loader;
import com.google.ortools.graph.MaxFlow;
import io.transship.graph.EdgeList;
import io.transship.solver.FlowSolver;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Maximum flows against OR-Tools, on networks from a few arcs to hundreds of arcs across. */
class PushRelabelTest {
  @Property(tries = 200, seed = "1")
  void shipsTheMostAndLeavesTheRestWhereItWas(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 100) int reach) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = 400;
    EdgeList arcs = new EdgeList();
    for (int i = 0; i < 8 * n; i++) {
      int tail = random.nextInt(n);
      int head = tail + random.nextInt(-reach, reach + 1);
      if (head != tail && head >= 0 && head < n) {
        arcs.add(tail, head, 0, EdgeList.NO_ARC, random.nextInt(1, 50));
      }
    }
    double[] supply = new double[n];
    for (int i = 0; i < 5; i++) {
      int amount = random.nextInt(1, 200);
      supply[random.nextInt(n / 3)] += amount;
      supply[n - 1 - random.nextInt(n / 2)] -= amount;
    }

    FlowSolver.Solution found = PushRelabel.solve(arcs, supply, () -> {});

    double[] left = arcs.unshipped(supply, found.flow());
    for (int e = 0; e < arcs.size(); e++) {
      assertThat(found.flow()[e]).isBetween(0.0, arcs.capacity(e));
    }
    for (int v = 0; v < n; v++) {
      assertThat(left[v]).isBetween(Math.min(0, supply[v]), Math.max(0, supply[v]));
    }
    assertThat(positivePart(supply) - positivePart(left)).isEqualTo(maximum(arcs, supply));
    assertThat(found.shortage() != null).isEqualTo(positivePart(left) > 0);
  }

  private static double positivePart(double[] amounts) {
    return DoubleStream.of(amounts).filter(amount -> amount > 0).sum();
  }

  private static double maximum(EdgeList arcs, double[] supply) {
    Loader.loadNativeLibraries();
    MaxFlow peer = new MaxFlow();
    int source = supply.length;
    int sink = source + 1;
    for (int e = 0; e < arcs.size(); e++) {
      peer.addArcWithCapacity(arcs.tail(e), arcs.head(e), (long) arcs.capacity(e));
    }
    for (int v = 0; v < supply.length; v++) {
      peer.addArcWithCapacity(source, v, (long) Math.max(supply[v], 0));
      peer.addArcWithCapacity(v, sink, (long) Math.max(-supply[v], 0));
    }
    assertThat(peer.solve(source, sink)).isEqualTo(MaxFlow.Status.OPTIMAL);
    return (double) peer.getOptimalFlow();
  }
}
