package io.transship.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import io.transship.io.ReadOptions;
import io.transship.io.bind.Supplies;
import io.transship.io.format.Tables;
import io.transship.io.mass.MassOptions;
import io.transship.io.mass.Points;
import io.transship.io.store.LocalStorage;
import io.transship.io.table.Table;
import io.transship.testing.Cli;
import io.transship.testing.Data;
import io.transship.testing.Instance;
import io.transship.testing.PublicData;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The public files, with the counts and the answers that their list gives. */
class PublicFilesTest {
  @TempDir Path folder;
  Cli cli;

  @BeforeEach
  void start() {
    cli = new Cli(folder, "stream");
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          roads/bremen_dist.gr.gz, 1, 40461, 86475, true,
          roads/graph_ballard.gr, 562, 7026, 16510, true,
          roads/rome99.gr, 1, 3353, 8870, true,
          roads/cal.cedge, 1, 21048, 21693, false, --src-column 2 --dst-column 3 --weight-column 4
          roads/OL.cedge, 1, 6105, 7029, false, --src-column 2 --dst-column 3 --weight-column 4
          roads/W_Jinan.edges, 1, 8908, 28140, false,
          tntp/Sydney_net.tntp.gz, 1, 33113, 75379, true,
          tntp/ChicagoRegional_net.tntp.gz, 1, 12982, 39018, true,
          tntp/berlin-center_net.tntp.gz, 1, 12981, 28376, true,
          tntp/ChicagoSketch_net.tntp, 1, 933, 2950, true,
          tntp/Anaheim_net.tntp, 1, 416, 914, true,
          tntp/EMA_net.tntp, 1, 74, 258, true,
          tntp/SiouxFalls_net.tntp, 1, 24, 76, true,
          snap/ca-GrQc.txt, 3466, 5242, 28980, true,
          snap/facebook_combined.txt, 1, 4039, 88234, false,
          mtx/USAir97.mtx, 1, 332, 2126, false,
          mtx/chesapeake.mtx, 1, 39, 170, false,
          mtx/Ragusa16.mtx, 1, 24, 81, true,
          mtx/GD01_b.mtx, 1, 18, 37, true,
          mtx/ca-netscience.mtx, 1, 379, 914, false,
          metis/4elt.graph, 1, 15606, 45878, false,
          metis/hep-th.graph, 1, 8361, 15751, false,
          metis/lesmis.graph, 1, 77, 254, false,
          metis/example_weighted.graph, 1, 132, 328, false,
          konect/out.opsahl-usairport, 1, 1574, 28236, true,
          konect/out.opsahl-powergrid, 1, 4941, 6594, false,
          konect/moreno_oz.edges, 1, 217, 2672, true,
          csv/openflights_routes.dat.gz, AER, 3425, 67663, true, --src-column 3 --dst-column 5 --directed
          csv/osmnx_gdf_edges.csv.gz, 309313457, 2508, 5039, true, --weight-column length --directed
          csv/asoiaf-book1-edges.csv, Jaime-Lannister, 187, 684, false,
          csv/transport-relationships.csv, Den Haag, 12, 15, false,
          csv/SiouxFalls_net.csv, 1, 24, 76, false, --src-column A --dst-column B --weight-column a0
          """)
  void loadsWithItsCounts(
      String name, String source, int vertices, int edges, boolean directed, String flags) {
    Cli.Outcome paths =
        cli.solve(
                "paths",
                "--edges",
                Data.file(name),
                "--source",
                source,
                flags == null ? new String[0] : flags.split(" "))
            .succeeded();

    assertThat(List.of(paths.number("vertices"), paths.number("edges")))
        .containsExactly((double) vertices, (double) edges);
    assertThat(paths.summary().get("directed").getAsBoolean()).isEqualTo(directed);
  }

  @Test
  void someAreRefusedForATrueReason() {
    cli.solve("paths", "--edges", Data.file("mtx/Stranke94.mtx"), "--source", 1)
        .refused(2, "line 2", "is negative");

    cli.solve("paths", "--edges", Data.file("csv/osmnx_gdf_edges.csv.gz"), "--source", 1)
        .refused(2, "'length', 'travel_time'?");
  }

  @ParameterizedTest
  @CsvSource({
    "glpk_sample,213",
    "netgen_8_08a,142274536",
    "netgen_8_10a,369269289",
    "grid_5x5,27000",
    "transport_2x3,85",
    "transport_40x30,42667",
    "assignment_50x50,50"
  })
  void dimacsOptima(String name, double optimum) {
    Path file = Data.file("mincost/" + name + ".min");
    Cli.Outcome flow =
        new Cli(folder, "spark").solve("flow", "--edges", file, "--epsilon", 0).succeeded();

    assertThat(flow.number("cost")).isEqualTo(optimum);
    if (name.matches("glpk.*|.*10a")) {
      cli.verify(flow, file, null).succeeded();
    }
  }

  @ParameterizedTest
  @CsvSource({"assign100.txt,305", "assign500.txt,991", "assign700.txt.gz,1362"})
  void assignmentOptima(String name, double optimum) {
    double[] numbers =
        PublicData.words(Data.file("assignment/" + name)).stream()
            .flatMap(Stream::of)
            .mapToDouble(Double::parseDouble)
            .toArray();
    int n = (int) numbers[0];
    EdgeList edges = new EdgeList();
    IntStream.range(0, n * n)
        .forEach(
            cell ->
                edges.add(
                    cell / n,
                    n + cell % n,
                    numbers[1 + cell],
                    EdgeList.NO_ARC,
                    EdgeList.UNBOUNDED));
    Instance instance = new Instance(edges, Vectors.of(2 * n, v -> v < n ? 1 : -1));

    assertThat(instance.flow(instance.run(settings -> settings.epsilon(0))).cost())
        .isEqualTo(optimum);
  }

  @ParameterizedTest
  @CsvSource({"example-undirected,2", "example-directed,1", "test-sssp-directed,1"})
  void graphalyticsDistances(String name, int source) {
    Map<String, Double> found =
        cli.solve("paths", "--edges", Data.file("graphalytics/" + name + ".e"), "--source", source)
            .succeeded()
            .values("distances");
    List<String[]> expected = PublicData.words(Data.file("graphalytics/" + name + "-SSSP"));

    assertThat(found).hasSameSizeAs(expected);
    assertThat(expected)
        .allSatisfy(
            row ->
                assertThat(found.get(row[0]))
                    .isCloseTo(
                        Double.parseDouble(row[1].replace("infinity", "Infinity")), within(1e-9)));
  }

  @Test
  void jinanQueriesAreRightOrOneTooHigh() {
    for (String[] query :
        PublicData.words(Data.file("roads/W_Jinan_test.queries.gz")).subList(1, 6)) {
      double found =
          cli.solve("paths", "--edges", Data.file("roads/W_Jinan.edges"), "--source", query[0])
              .values("distances")
              .get(query[1]);
      assertThat(Double.parseDouble(query[2]) - found).isBetween(0.0, 1.0);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "berlin-center,.gz,,6274.12",
    "ChicagoSketch,,.gz,152989.35",
    "Anaheim,,,21036",
    "EMA,,,22042.21",
    "SiouxFalls,,,500"
  })
  void tripsGiveNetSupplies(String city, String netSuffix, String tripsSuffix, double netSupply) {
    Path network = Data.file("tntp/" + city + "_net.tntp" + Objects.toString(netSuffix, ""));
    Path trips = Data.file("tntp/" + city + "_trips.tntp" + Objects.toString(tripsSuffix, ""));
    Supplies supplies =
        Supplies.read(Tables.open(LocalStorage.INSTANCE, trips.toString(), ReadOptions.DETECT));

    assertThat(supplies.byId().values().stream().mapToDouble(supply -> Math.max(0, supply)).sum())
        .isCloseTo(netSupply, within(0.01));
    Cli.Outcome flow = cli.solve("flow", "--edges", network, "--supplies", trips).succeeded();
    if (city.equals("Anaheim")) {
      cli.verify(flow, network, trips).succeeded();
    }
  }

  @Test
  void noRoutePassesThroughAZone() {
    Cli.Outcome paths =
        cli.solve("paths", "--edges", Data.file("tntp/Anaheim_net.tntp"), "--source", 1)
            .succeeded();

    assertThat(
            paths.lines("distances").stream()
                .map(line -> line.split(",", -1)[3])
                .filter(parent -> !parent.isEmpty())
                .map(Integer::valueOf))
        .hasSizeGreaterThan(300)
        .allMatch(parent -> parent == 1 || parent >= 39);
  }

  @Test
  void theDotmarkPair() {
    assertThat(
            cli.solve(
                    "emd",
                    "--from",
                    Data.file("emd/data32_1001.csv"),
                    "--to",
                    Data.file("emd/data32_1002.csv"),
                    "--epsilon",
                    0)
                .number("cost"))
        .isEqualTo(258_319_795);
  }

  @Test
  void twoPictures() {
    Cli.Outcome emd =
        cli.solve(
                "emd",
                "--from",
                Data.file("emd/shapes_1.png"),
                "--to",
                Data.file("emd/shapes_2.png"),
                "--unbalanced",
                "scale")
            .succeeded();

    assertThat(emd.number("vertices")).isEqualTo(512 * 512);
    assertThat(emd.text("solver")).isEqualTo("primal-dual");
  }

  @Test
  void belgiumHoldsBothMassesInOneTable() {
    Table table =
        Tables.open(
            LocalStorage.INSTANCE,
            Data.file("emd/L_1000_100.csv.gz").toString(),
            ReadOptions.DETECT);
    Points points = MassOptions.DETECT.withMasses("h1", "h2").fromReader().read(table).points();

    assertThat(points.axisNames()).containsExactly("x", "y");
    assertThat(points.mass()).hasSize(32_140);
    assertThat(DoubleStream.of(points.mass()).sum()).isCloseTo(11_263_816, within(1.0));
  }
}
