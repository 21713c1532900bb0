package io.transship.io.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.transship.api.InputException;
import io.transship.io.Loaded;
import io.transship.io.ReadOptions;
import io.transship.io.bind.Edge;
import io.transship.io.bind.EdgeOptions;
import io.transship.io.bind.EdgeReader;
import io.transship.io.bind.Supplies;
import io.transship.io.bind.SupplyTables;
import io.transship.io.store.LocalStorage;
import io.transship.io.table.ColumnChoices;
import io.transship.io.table.Role;
import io.transship.io.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("StringConcatToTextBlock") // A sample reads best on one line.
class GraphFormatsTest {
  static final Map<String, String> SAMPLES =
      new TreeMap<>(
          Map.of(
              "a.gr", "c roads\np sp 3 2\na 1 2 5\nc anywhere\na 2 3 0\n",
              "a.min", "p min 2 1\nn 1 4\nn 2 -4\na 1 2 1 9 5\n",
              "a.mtx",
                  "%%MatrixMarket matrix coordinate real symmetric\n% c\n3 3 2\n2 1 0\n3 1 .5\n",
              "a.graph", "% c\n4 2 011\n7 2 5\n8 1 5 4 6\n9\n1 2 6\n",
              "a.tntp",
                  "<NUMBER OF NODES> 2\n"
                      + "<NUMBER OF LINKS> 1\n"
                      + "<END OF METADATA>\n"
                      + "~ from to\n"
                      + " 1 2 900 7 0 0.15 4 ;\n",
              "out.a", "% asym unweighted\n% 1 2 2\n1 2 7 1234\n",
              "a.txt", "# Directed graph\n# FromNodeId\tToNodeId\n1\t2\n",
              "a.jsonl", "{\"src\":18446744073709551615,\"dst\":2}\n",
              "a.csv", "src,dst,weight\n\"a\",b,1.5\nb,c,2\n"));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "a.gr, 1>2 5.0|2>3 0.0",
    "a.min, 1>2 5.0",
    "a.mtx, 2-1 0.0|3-1 0.5",
    "a.graph, 1-2 5.0|2-4 6.0",
    "a.tntp, 1>2 0.0",
    "out.a, 1>2 1.0",
    "a.txt, 1>2 1.0",
    "a.jsonl, 18446744073709551615-2 1.0"
  })
  void eachFormatKeepsItsDirectionAndWeights(String name, String expected) throws IOException {
    assertThat(Loaded.of(Files.writeString(folder.resolve(name), SAMPLES.get(name))).shown())
        .containsExactly(expected.split("\\|", -1));
  }

  @Test
  void contentTellsTheFormatWhenTheNameDoesNot() throws IOException {
    for (String name : List.of("a.gr", "a.min", "a.mtx", "a.tntp", "a.jsonl")) {
      assertThat(Loaded.of(Files.writeString(folder.resolve("data"), SAMPLES.get(name))).shown())
          .isEqualTo(Loaded.of(Files.writeString(folder.resolve(name), SAMPLES.get(name))).shown());
    }
  }

  @Test
  void aMinFileBringsItsSuppliesAndBounds() throws IOException {
    Table table =
        Tables.open(
            LocalStorage.INSTANCE,
            Files.writeString(folder.resolve("a.min"), SAMPLES.get("a.min")).toString(),
            ReadOptions.DETECT);
    Supplies supplies = new SupplyTables(List.of(), ColumnChoices.DETECT).read(table.heading());
    List<Edge> edges = new ArrayList<>();
    table.forEach(
        row ->
            edges.add(EdgeReader.forFlow(table.heading(), EdgeOptions.DETECT, supplies).read(row)));

    assertThat(supplies.byId()).containsExactly(Map.entry(1L, 4.0), Map.entry(2L, -4.0));
    assertThat(edges).containsExactly(new Edge(1L, 2L, 5, Double.POSITIVE_INFINITY, 9, 9, 1, null));
  }

  @Test
  void graphalyticsTakesIsolatedVerticesAndDirectionFromTheFilesBeside() throws IOException {
    Files.writeString(folder.resolve("g.e"), "1 2 0.5\n");
    Files.writeString(folder.resolve("g.properties"), "graph.g.directed = true\n");
    Loaded loaded = Loaded.of(Files.writeString(folder.resolve("g.v"), "1\n2\n3\n"));

    assertThat(loaded.shown()).containsExactly("1>2 0.5");
    assertThat(loaded.heading().graph().vertices()).containsExactly(1L, 2L, 3L);
  }

  @ParameterizedTest
  @CsvSource({
    "a.gr, p sp 99999999999 1|a 1 2 3, the limit is 60",
    "a.gr, p sp 50000000 1|a 1 2 3, Raise spark.driver.memory",
    "a.gr, p sp 2 1|a 1 3 3, line 2: vertex 3 is beyond the 2",
    "a.graph, 99999999999 1|2|1, the limit is 60",
    "a.mtx, %%MatrixMarket matrix array real general|1 1|2, expected '%%MatrixMarket matrix"
        + " coordinate'",
    "a.mtx, %%MatrixMarket matrix coordinate real general|2 3 1|1 2 1, square matrix",
    "out.a, % bip unweighted|1 1, bipartite"
  })
  void absurdHeadersAreRefusedAtOnce(String name, String text, String message) throws IOException {
    Path file = Files.writeString(folder.resolve(name), text.replace('|', '\n'));
    assertThatThrownBy(() -> Loaded.of(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      value = {
        "% sym positive|1 2 7 1234|2 3 2 1235 = 1-2 1.0|2-3 1.0",
        "% asym posweighted|% 2 3 3|1 2 7|2 3 2 = 1>2 7.0|2>3 2.0",
        "# Undirected graph|# Nodes: 2 Edges: 1|1 2|2 1 = 1-2 1.0|2-1 1.0"
      })
  void konectAndSnapCommentsSayWhatTheRowsMean(String text, String expected) {
    Loaded loaded = Loaded.of(Loaded.write(folder.resolve("out.a"), text));

    assertThat(loaded.shown()).containsExactly(expected.split("\\|", -1));
    assertThat(loaded.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      value = {
        "% sym unweighted|% 3 3 3|1 2|2 3 = declares 3 edges but holds 2",
        "# Directed graph|# Nodes: 3 Edges: 3|1 2 = declares 3 edges but holds 1",
        "# Autonomous systems|# Nodes: 3 Edges: 3|1 2 = declares 3 edges but holds 1",
        "% asym dynamic|1 2 1 10|1 2 -1 11 = add and remove edges"
      })
  void aListThatIsCutShortOrChangesOverTimeIsRefused(String text, String message) {
    Path file = Loaded.write(folder.resolve("out.a"), text);
    assertThatThrownBy(() -> Loaded.of(file)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "~\tinit_node\tterm_node\tfree_flow_time\tcapacity\tlength\t;|1 2 3 900 7 ;|2 1 inf 900 7"
            + " ;",
        "~ Init node Term node Length Free Flow Time Capacity ;|1 2 7 3 900;|2 1 7 Inf 900;",
        "~\thead node\ttail node\tfftt(min)\tlength (miles)|2 1 3 7|1 2 INF 7",
        "~ the links follow|1 2 900 7 3|2 1 900 7 inf"
      })
  void tntpColumnsAreBoundByTheHeader(String links) {
    Path file =
        Loaded.write(folder.resolve("a.tntp"), "<NUMBER OF NODES> 2|<NUMBER OF LINKS> 2|" + links);
    Loaded loaded = Loaded.forFlow(file, EdgeOptions.DETECT);

    assertThat(loaded.shown()).containsExactly("1>2 3.0", "2>1 Infinity");
    assertThat(loaded.edges()).allMatch(edge -> Double.isInfinite(edge.capacity()));
    assertThat(loaded.warnings()).isEmpty();
    assertThat(Loaded.forFlow(file, EdgeOptions.DETECT.with(Role.WEIGHT, "length")).shown())
        .startsWith("1>2 7.0");
  }

  @Test
  void aBoundThatFirstAppearsLateInJsonIsNotDropped() {
    String early = "{\"src\":1,\"dst\":2}|".repeat(10_000);
    Path noted = Loaded.write(folder.resolve("a"), early + "{\"src\":1,\"dst\":2,\"note\":3}");
    Path bound = Loaded.write(folder.resolve("b"), early + "{\"src\":1,\"dst\":2,\"limit\":3}");

    assertThat(Loaded.of(noted).edges()).hasSize(10_001);
    assertThatThrownBy(() -> Loaded.of(bound)).hasMessageContaining("'limit' is new here");
  }

  @Test
  void inAnAssignmentTheListedVerticesSupplyAndTheOthersDemand() {
    Loaded loaded =
        Loaded.of(Loaded.write(folder.resolve("a"), "c jobs|p asn 4 2|n 1|n 3|a 1 2 5|a 3 4 6"));

    assertThat(loaded.shown()).containsExactly("1>2 5.0", "3>4 6.0");
    assertThat(new SupplyTables(List.of(), ColumnChoices.DETECT).read(loaded.heading()).byId())
        .isEqualTo(Map.of(1L, 1.0, 2L, -1.0, 3L, 1.0, 4L, -1.0));
  }
}
