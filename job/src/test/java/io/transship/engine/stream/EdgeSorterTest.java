package io.transship.engine.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeSorterTest {
  /** With runs of two edges, 2,500 edges are merged over three levels. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 64, 2500})
  void shortRunsGiveWhatMergingInMemoryGives(int count) {
    SplittableRandom random = new SplittableRandom(count);
    Map<Long, MergedEdge> expected = new TreeMap<>();
    try (EdgeSorter sorter = new EdgeSorter(2)) {
      for (int e = 0; e < count; e++) {
        MergedEdge edge =
            new MergedEdge(
                random.nextInt(20),
                20 + random.nextInt(20),
                new MergedEdge.Arc(random.nextInt(5), "é" + e),
                new MergedEdge.Arc(random.nextInt(5), null));
        expected.merge(edge.ends(), edge, MergedEdge::merge);
        sorter.add(edge);
      }
      try (SortedEdgeFile file = sorter.finish()) {
        assertThat(file).containsExactlyElementsOf(expected.values());
      }
    }
  }
}
