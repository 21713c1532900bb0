package io.transship.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.transship.graph.EdgeList;
import io.transship.graph.UnionFind;
import io.transship.testing.Cli;
import io.transship.testing.Data;
import io.transship.testing.Graphs;
import io.transship.testing.Instance;
import io.transship.testing.PublicData;
import io.transship.testing.Reference;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoadNetworksTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"rome99.gr", "bremen_dist.gr.gz", "bremen_time.gr.gz", "minneapolis.ddsg.gz"})
  void pathsEqualDijkstra(String name) throws IOException {
    Path file = Data.file("roads/" + name);
    Instance roads = PublicData.roads(file);
    Path edges = name.contains(".gr") ? file : roads.writeEdges(folder.resolve("edges.csv"));
    Map<String, Double> found =
        new Cli(folder, "spark")
            .solve("paths", "--edges", edges, "--source", 1000)
            .succeeded()
            .values("distances");
    double[] truth = Reference.distances(roads.vertices(), roads.edges(), 1000);

    assertThat(found.values().stream().filter(Double::isFinite).count())
        .isEqualTo(DoubleStream.of(truth).filter(Double::isFinite).count())
        .isGreaterThan(roads.vertices() / 2);
    assertThat(found)
        .allSatisfy((id, distance) -> assertThat(distance).isEqualTo(truth[Integer.parseInt(id)]));
  }

  @ParameterizedTest
  @CsvSource({"cal.cedge,1e6", "rome99.gr,1"})
  void aDemandOnEveryVertexIsCertifiedAndVerified(String name, double wholeUnits)
      throws IOException {
    Path file = Data.file("roads/" + name);
    Instance roads = PublicData.roads(file);
    EdgeList edges = roads.edges();
    int n = roads.vertices();
    Instance instance =
        roads.withSupply(Graphs.balanced(Graphs.supplies(n, 1), UnionFind.components(n, edges)));
    Path table = name.endsWith(".gr") ? file : instance.writeEdges(folder.resolve("edges.csv"));
    Path supplies = instance.writeSupplies(folder.resolve("supplies.csv"));
    Path result = folder.resolve("result");
    Cli.Outcome flow =
        Cli.run(
                result,
                "flow",
                "--edges",
                table,
                "--supplies",
                supplies,
                "--epsilon",
                0,
                "--output",
                result)
            .succeeded();

    EdgeList whole = new EdgeList();
    for (int e = 0; e < edges.size(); e++) {
      whole.add(
          edges.tail(e),
          edges.head(e),
          wholeUnits * edges.forward(e),
          wholeUnits * edges.backward(e),
          EdgeList.UNBOUNDED);
    }
    assertThat(flow.number("cost") * wholeUnits)
        .isCloseTo(
            Reference.cost(new Instance(whole, instance.supply())).orElseThrow(),
            withinPercentage(1e-7));
    assertThat(new Cli(folder, "spark").verify(flow, table, supplies).succeeded().out())
        .contains("exact");
  }
}
