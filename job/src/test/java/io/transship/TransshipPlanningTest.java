package io.transship;

import static io.transship.testing.SharedSpark.frame;
import static io.transship.testing.SharedSpark.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.transship.api.Unbalanced;
import io.transship.testing.SharedSpark;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** The planning problems and distance tables through the API on DataFrames. */
class TransshipPlanningTest {
  private static Dataset<Row> narrow() {
    return frame(
        "src STRING, dst STRING, weight DOUBLE, capacity INT",
        row("plant", "hub", 1.0, 7),
        row("hub", "east", 1.0, 20),
        row("hub", "west", 3.0, 20));
  }

  private static List<String> text(Dataset<Row> table) {
    return table.collectAsList().stream().map(row -> row.mkString(" ")).toList();
  }

  @Test
  void groupsShipTheMostAndSayWhoServesWhom() {
    Dataset<Row> orders =
        frame(
            "day INT, id STRING, supply INT",
            row(1, "plant", 10),
            row(1, "east", -10),
            row(2, "plant", 2),
            row(2, "west", -5));
    try (FlowResult result =
        Transship.flow(narrow(), orders)
            .directed()
            .unbalanced(Unbalanced.MOST)
            .groupBy("day")
            .capacityPerGroup()
            .deliveries()
            .run()) {
      assertThat(List.of(result.shipped(), result.cost())).containsExactly(9.0, 22.0);
      assertThat(text(result.deliveries()))
          .containsExactly("plant east 7.0 2.0 1", "plant west 2.0 4.0 2");
      assertThat(text(result.cut())).containsExactly("plant hub 7.0 1");
    }
  }

  @Test
  void aMatrixOfProfitsIsAssigned() {
    double[][] profits = {{9, 3, 1}, {8, Double.POSITIVE_INFINITY, 7}};
    try (FlowResult result =
        Transship.transport(SharedSpark.session(), profits).maximize().epsilon(0).run()) {
      assertThat(List.of(result.profit(), result.upperBound())).containsOnly(16.0);
    }
  }

  @Test
  void aMaximumFlowHasAValue() {
    try (MaxFlowResult result =
        Transship.maxflow(narrow()).directed().from("plant").to("east", "west").run()) {
      assertThat(result.value()).isEqualTo(7);
    }
  }

  @Test
  void aTableKeepsTheNearest() {
    try (DistancesResult result =
        Transship.distances(narrow(), List.of("plant"), List.of("west", "east")).nearest(1).run()) {
      assertThat(text(result.pairs())).containsExactly("plant east 2.0");
    }
  }
}
