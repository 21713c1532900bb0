package io.transship.spanner;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.graph.EdgeList;
import io.transship.testing.Graphs;
import io.transship.testing.Instance;
import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UltraSpannerTest {
  @Property(tries = 300, seed = "1")
  void stretchIsAtMostKSquared(@ForAll long seed) {
    Instance instance = Graphs.awkward(seed, false, false, false);
    int k = UltraSpanner.SMALLEST_K + Math.floorMod(seed, 30);
    EdgeList spanner = UltraSpanner.build(instance.engine(), k, seed);

    SpannerTest.assertSubgraph(instance, spanner);
    assertThat(SpannerTest.stretch(instance, spanner)).isLessThanOrEqualTo(k * k);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.1})
  void fewEdgesAreKeptBesideATree(double share) {
    for (Instance instance :
        List.of(Graphs.grid(40, 100_000, 1), Graphs.random(1600, 8000, 100, 1))) {
      int k = UltraSpanner.kFor(1600, share);
      double mean =
          LongStream.range(0, 10)
              .map(seed -> UltraSpanner.build(instance.engine(), k, seed).size())
              .average()
              .orElseThrow();

      assertThat(mean).isBetween(1599.0, 1599 + share * instance.edges().size());
    }
  }
}
