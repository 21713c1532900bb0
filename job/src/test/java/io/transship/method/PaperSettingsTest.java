package io.transship.method;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.transship.StreamJob;
import io.transship.StreamTransship;
import io.transship.api.Method;
import io.transship.testing.Cli;
import io.transship.testing.Graphs;
import io.transship.testing.Instance;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The papers' settings reach their methods, from Java and from the command line. */
class PaperSettingsTest {
  @TempDir Path folder;
  private Path edges;
  private Path supplies;

  @BeforeEach
  void writeADenseGraph() throws IOException {
    Instance instance = Graphs.bipartite(20, 1);
    edges = instance.writeEdges(folder.resolve("edges.csv"));
    supplies = instance.writeSupplies(folder.resolve("supplies.csv"));
  }

  @Test
  void aDeterministicStreamGivesOneAnswerForAllSeeds() {
    JsonObject one = summary(gradient().deterministic(true).seed(1));
    Cli.Outcome other =
        new Cli(folder, "stream")
            .solve(
                "flow",
                "--edges",
                edges,
                "--supplies",
                supplies,
                "--method",
                "gradient",
                "--epsilon",
                0.05,
                "--deterministic",
                "--seed",
                2)
            .succeeded();

    for (String name :
        List.of("cost", "lower_bound", "passes", "clique_rounds", "broadcast_rounds")) {
      assertThat(other.number(name)).as(name).isEqualTo(one.get(name).getAsDouble());
    }
    assertThat(summary(gradient().seed(1)).get("lower_bound"))
        .as("without the setting, the seed matters")
        .isNotEqualTo(summary(gradient().seed(2)).get("lower_bound"));
  }

  @Test
  void theRecursionBaseSwitchesTheRecursionOn() {
    StreamJob sherman =
        StreamTransship.flow(edges, supplies).inMemory().method(Method.SHERMAN).epsilon(0.25);
    Cli.Outcome byFlag =
        new Cli(folder, "memory")
            .solve(
                "flow",
                "--edges",
                edges,
                "--supplies",
                supplies,
                "--method",
                "sherman",
                "--epsilon",
                0.25,
                "--recursion-base",
                100)
            .succeeded();

    assertThat(summary(sherman).get("recursion_depth").getAsInt()).isZero();
    assertThat(summary(sherman.recursionBase(100)).get("recursion_depth").getAsDouble())
        .isPositive()
        .isEqualTo(byFlag.number("recursion_depth"));
  }

  private StreamJob gradient() {
    return StreamTransship.flow(edges, supplies).method(Method.GRADIENT).epsilon(0.05);
  }

  private JsonObject summary(StreamJob job) {
    return JsonParser.parseString(job.overwrite().writeTo(folder.resolve("from-java")).summary())
        .getAsJsonObject();
  }
}
