package io.transship;

import static io.transship.testing.SharedSpark.frame;
import static io.transship.testing.SharedSpark.row;
import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.sql.Row;
import org.graphframes.GraphFrame;
import org.junit.jupiter.api.Test;

class TransshipGraphFramesTest {
  private final GraphFrame graph =
      GraphFrame.apply(
          frame(
              "id STRING, supply INT",
              row("a", 2),
              row("b", null),
              row("c", -2),
              row("alone", null)),
          frame(
              "src STRING, dst STRING, weight INT",
              row("a", "b", 1),
              row("b", "c", 2),
              row("c", "a", 1)));

  @Test
  void aFlowComesBackOnEdgesAndVertices() {
    GraphFrame solved =
        TransshipGraphFrames.toGraphFrame(graph, TransshipGraphFrames.flow(graph).run());

    assertThat(solved.edges().collectAsList())
        .map(Row::toString)
        .containsExactly("[a,b,2.0,1.0]", "[b,c,2.0,2.0]");
    assertThat(solved.vertices().collectAsList())
        .map(Row::toString)
        .contains("[c,-2,3.0]", "[alone,null,null]");
  }

  @Test
  void distancesComeBackOnVertices() {
    GraphFrame solved =
        TransshipGraphFrames.toGraphFrame(
            graph, TransshipGraphFrames.paths(graph).undirected().from("a").run());

    assertThat(solved.vertices().select("id", "distance").collectAsList())
        .map(Row::toString)
        .contains("[c,1.0]", "[alone,Infinity]");
  }
}
