package io.transship.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.io.frame.Serialized;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class EdgeListTest {
  private record Edge(int tail, int head, double forward, double backward, double capacity) {}

  @Property(tries = 200, seed = "1")
  void columnsThatAppearLateLeaveEarlierEdgesAsTheyWere(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Edge> expected = new ArrayList<>();
    EdgeList all = new EdgeList();
    for (int part = 0; part < 4; part++) {
      EdgeList some = random.nextBoolean() ? all : new EdgeList();
      for (int e = random.nextInt(30); e > 0; e--) {
        double backward = random.nextInt(40) == 0 ? EdgeList.NO_ARC : e;
        double capacity = random.nextInt(40) == 0 ? 7 : EdgeList.UNBOUNDED;
        expected.add(new Edge(part, e, e, backward, capacity));
        some.add(part, e, e, backward, capacity);
      }
      all.addAll(some == all ? new EdgeList() : new Serialized<>(some).open());
    }

    assertThat(edgesOf(all)).isEqualTo(expected);
    assertThat(edgesOf(new Serialized<>(all).open())).isEqualTo(expected);
    assertThat(all.isSymmetric())
        .isEqualTo(expected.stream().allMatch(edge -> edge.forward == edge.backward));
    assertThat(all.isCapacitated())
        .isEqualTo(expected.stream().anyMatch(edge -> edge.capacity == 7));
  }

  private static List<Edge> edgesOf(EdgeList list) {
    return IntStream.range(0, list.size())
        .mapToObj(
            e ->
                new Edge(
                    list.tail(e),
                    list.head(e),
                    list.forward(e),
                    list.backward(e),
                    list.capacity(e)))
        .toList();
  }
}
