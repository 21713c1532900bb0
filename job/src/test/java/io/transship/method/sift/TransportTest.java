package io.transship.method.sift;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.api.Unbalanced;
import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import io.transship.solve.Run;
import io.transship.solve.Statistic;
import io.transship.testing.Certificates;
import io.transship.testing.Graphs;
import io.transship.testing.Instance;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Sifting where all arcs lead from suppliers straight to customers. */
class TransportTest {
  @Test
  void aFewPassesCertifyOnePercent() {
    Instance instance = Graphs.transport(600, 1);
    Run run = instance.run(settings -> {});
    Certificates.assertFlowAgainstReference(instance, instance.flow(run), 0.01);

    assertThat(run.statistics().values()).containsEntry(Statistic.START, "lightest edges");
    assertThat(run.budget().passes()).isLessThanOrEqualTo(3);
  }

  @Test
  void loweringTheCustomersProvesMoreThanScalingEveryone() {
    EdgeList edges = new EdgeList();
    edges.add(0, 1, 1, EdgeList.NO_ARC, EdgeList.UNBOUNDED);
    edges.add(0, 2, 100, EdgeList.NO_ARC, EdgeList.UNBOUNDED);
    Instance star = new Instance(edges, new double[] {2, -1, -1});
    double[] potentials = {0, 4, 100};
    PricingPass.Result found = PricingPass.of(potentials, new EdgeList(), 2).run(star.engine());

    assertThat(found.violations().stretch()).isEqualTo(4);
    assertThat(found.lowered()).containsExactly(0, 1, 100);

    edges.add(1, 2, 96, EdgeList.NO_ARC, EdgeList.UNBOUNDED);
    assertThat(PricingPass.of(potentials, new EdgeList(), 2).run(star.engine()).lowered()).isNull();
  }

  @Property(tries = 150, seed = "1")
  void everyEarlyBoundHolds(@ForAll long seed, @ForAll boolean capacitated) {
    SplittableRandom random = new SplittableRandom(seed);
    int side = 40;
    double[] near = random.doubles(2L * side, 0, 30).toArray();
    EdgeList edges = new EdgeList();
    for (int u = 0; u < side; u++) {
      for (int v = side; v < 2 * side; v++) {
        double capacity = capacitated && random.nextInt(40) == 0 ? 1 : EdgeList.UNBOUNDED;
        double weight = Math.floor(near[u] * near[v] * random.nextDouble() / 4);
        edges.add(u, v, weight, EdgeList.NO_ARC, capacity);
      }
    }
    int shipped = random.nextInt(2, 5);
    Instance instance = new Instance(edges, Vectors.of(2 * side, v -> v < side ? shipped : -3));
    Run run = instance.run(settings -> settings.epsilon(0.5));

    Certificates.assertFlowAgainstReference(instance, instance.flow(run, Unbalanced.PARTIAL), 0.5);
  }
}
