package io.transship.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.transship.graph.Vectors;
import io.transship.testing.Cli;
import io.transship.testing.ExactAudit;
import io.transship.testing.Instance;
import io.transship.testing.RationalSolver;
import io.transship.testing.SpreadGraphs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs on which a certificate is easily false, from the files to the written result. */
class TrueCertificatesTest {
  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void start() {
    cli = new Cli(folder, "stream");
  }

  private Cli.Outcome flow(String edges, String supplies, Object... flags) {
    return cli.solve(
        "flow",
        "--edges",
        cli.file("edges.csv", edges),
        "--supplies",
        cli.file("supplies.csv", "id,supply|" + supplies),
        flags);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gradient", "boost"})
  void aSteepHillAndAStarOfThemAreCertified(String method) {
    String header = "src,dst,weight,reverse_weight|";
    Cli.Outcome uphill =
        flow(header + "a,b,1,1000|b,c,5000,5000|a,c,1,1", "a,-5|b,7|c,-2", "--method", method);
    String spokes =
        IntStream.rangeClosed(1, 4001)
            .mapToObj(leaf -> "0," + leaf + (leaf == 1 ? ",1,1" : ",1000,1"))
            .collect(Collectors.joining("|"));
    String leaves =
        IntStream.rangeClosed(1, 4001)
            .mapToObj(leaf -> leaf + ",-1")
            .collect(Collectors.joining("|"));
    Cli.Outcome star = flow(header + spokes, "0,4001|" + leaves, "--method", method);

    assertThat(uphill.succeeded().number("cost")).isBetween(7002.0, 7002 * 1.01);
    assertThat(star.succeeded().number("cost")).isBetween(4_000_001.0, 4_000_001 * 1.01);
  }

  @Test
  void aSpareUnitAmongMillionsStaysWhereItIs() {
    Cli.Outcome flow = cli.flow("a,b,1|c,b,1e12", "a,1e7|c,1|b,-1e7", "--unbalanced", "partial");

    assertThat(flow.succeeded().number("cost")).isEqualTo(1e7);
    assertThat(flow.lines("leftover")).containsExactly("c,1.0");
    assertThat(flow.number("dust")).isZero();
  }

  @Test
  void aMissingWholeUnitIsRefusedOrWarnedOf() {
    String arc = "src,dst,weight,capacity|a,b,1,";
    flow(arc + "9999999", "a,1e7|b,-1e7", "--directed").refused(3, "by 1,");
    flow(arc + "999999999", "a,1000000001|b,-1e9", "--directed").refused(3, "demand at 'b'");
    cli.flow("a,b,1|c,d,1", "a,100000001|b,-1e8|c,1e8|d,-100000001", "--unbalanced", "scale")
        .refused(3, "surplus of 1");
    cli.flow("a,b,1|c,d,1", "a,100000001|b,-1e8|c,1e8|d,-100000001", "--unbalanced", "partial")
        .refused(3, "surplus of 1");

    for (String capacity : List.of("", "1e8")) {
      Cli.Outcome excused = flow(arc + capacity, "a,100000001|b,-1e8", "--directed").succeeded();
      assertThat(excused.number("dust")).isCloseTo(1, withinPercentage(1e-4));
      assertThat(excused.err()).contains("warning", "changed by 1");
    }
  }

  @Test
  void singlePrecisionSuppliesAreDustAndGetNoWarning() {
    Cli.Outcome flow =
        cli.flow("a,b,1|b,c,1", "a," + (double) 0.1f + "|b," + (double) 0.7f + "|c,-0.8")
            .succeeded();

    assertThat(flow.number("dust")).isCloseTo(Math.abs(0.8 - 0.1f - 0.7f), withinPercentage(1e-3));
    assertThat(flow.err()).doesNotContain("warning");
  }

  @Test
  void aSmallSupplyIsNotLostBesideAHugeOne() {
    for (String bridge : List.of("", "|b,c,1e20")) {
      assertThat(
              cli.flow("a,b,0|c,d,5" + bridge, "a,1e15|b,-1e15|c,1|d,-1")
                  .succeeded()
                  .number("cost"))
          .isEqualTo(5);
    }
  }

  @Test
  void aWholeUnitIsNotRoundingEvenBesideAQuadrillion() {
    cli.flow("a,b,1|b,c,1", "a,1e15|b,-999999999999998|c,1", "--directed", "--unbalanced", "scale")
        .refused(3, "'c'");
    cli.flow("a,b,1|c,d,1|c,b,1", "a,1e15|b,-1e15|c,-1.5|d,1.5", "--directed").refused(3, "'c'");
  }

  @Test
  void theRoundingOfLeastFlowsIsNoShortfall() {
    String header = "src,dst,weight,min_flow,capacity|";

    assertThat(
            flow(header + "a,b,1,1e7,|b,a,1,,|c,a,1,,", "c,0.1|a,-0.1", "--directed")
                .succeeded()
                .lines("flows"))
        .contains("c,a,0.1,1.0");
    assertThat(
            flow(header + "a,b,1,444,", "a,445|b,-444", "--directed", "--unbalanced", "scale")
                .succeeded()
                .number("cost"))
        .isCloseTo(445, withinPercentage(1e-12));
    assertThat(
            flow(
                    header + "a,b,1,1e7,1e7",
                    "a,10000000.1|b,-1e7",
                    "--directed",
                    "--unbalanced",
                    "partial")
                .succeeded()
                .number("cost"))
        .isEqualTo(1e7);
  }

  @Test
  void aSmallSupplyOnItsOwnMayStay() {
    Cli.Outcome flow = cli.flow("a,b,1|c,d,1", "a,1e7|b,-1e7|c,0.4", "--unbalanced", "partial");

    assertThat(flow.succeeded().lines("leftover")).containsExactly("c,0.4");
  }

  @Test
  void weightsOfManyDecadesAreExact() {
    Cli.Outcome flow =
        cli.flow("a,b,1|b,c,1e12|c,d,0.001", "a,1000000000001|b,-1e12|c,999999999999|d,-1e12");

    assertThat(flow.succeeded().number("cost")).isEqualTo(1e12 + 1 + 1e12 + 1e9);
  }

  @Test
  void whereDoublesCannotHoldTheProofItSaysSo() {
    Cli.Outcome flow =
        cli.flow("a,b,0.001|b,c,1e12|c,d,0.0017", "a,1000000000001|b,-1e12|c,999999999999|d,-1e12");

    assertThat(flow.code()).isEqualTo(4);
    assertThat(flow.text("stopped_by")).isEqualTo("precision");
    assertThat(flow.number("lower_bound"))
        .isBetween(0.999 * flow.number("cost"), flow.number("cost"));
    cli.verify(flow).succeeded();
  }

  @ParameterizedTest
  @CsvSource({
    "stream,sift,CAPACITATED,60",
    "stream,gradient,UNEQUAL,30",
    "stream,boost,UNEQUAL,30",
    "stream,sherman,UNDIRECTED,10",
    "spark,sift,CAPACITATED,4",
    "spark,gradient,UNEQUAL,2"
  })
  void whatAnEngineWritesIsTrue(String engine, String method, SpreadGraphs.Kind kind, int count)
      throws IOException {
    assertWrittenResults(engine, method, kind, count);
  }

  @Tag("full")
  @ParameterizedTest
  @CsvSource({
    "sift,CAPACITATED,30",
    "gradient,UNEQUAL,8",
    "boost,UNEQUAL,8",
    "sherman,UNDIRECTED,4"
  })
  void whatSparkWritesIsTrueForEveryMethod(String method, SpreadGraphs.Kind kind, int count)
      throws IOException {
    assertWrittenResults("spark", method, kind, count);
  }

  private void assertWrittenResults(String engine, String method, SpreadGraphs.Kind kind, int count)
      throws IOException {
    Cli onEngine = new Cli(folder, engine);
    for (int seed = 0; seed < count; seed++) {
      Instance instance = SpreadGraphs.of(kind, 500 + seed);
      Cli.Outcome flow =
          onEngine.solve(
              "flow",
              "--edges",
              instance.writeEdges(folder.resolve("edges.csv")),
              "--supplies",
              instance.writeSupplies(folder.resolve("supplies.csv")),
              "--method",
              method,
              "--epsilon",
              method.equals("sift") ? 0 : 0.1,
              "--max-passes",
              60);
      if (RationalSolver.cost(instance).isEmpty()) {
        flow.refused(3, "No flow");
        continue;
      }
      assertThat(flow.code()).as(flow.err()).isIn(0, 4);
      Map<String, Double> potentials = flow.values("potentials");
      ExactAudit.assertTrueFlow(
          instance,
          flow.lines("flows").stream().map(ExactAudit.Shipment::parse).toList(),
          new double[instance.vertices()],
          Vectors.of(instance.vertices(), v -> potentials.getOrDefault(Integer.toString(v), 0.0)),
          flow.number("cost"),
          flow.number("lower_bound"));
    }
  }

  /**
   * Far from their centres, these pictures have thousands of masses below the rounding of the
   * total.
   */
  @Test
  void picturesWithVanishingTailsNeedNoSecondAnswer(@TempDir Path folder) {
    Cli memory = new Cli(folder, "memory");
    Path blobs =
        memory.file(
            "blobs.csv",
            picture(
                (r, c) ->
                    bell(Math.hypot(r - 30, c - 28), 121) + bell(Math.hypot(r - 68, c - 36), 81)));
    Path ring =
        memory.file("ring.csv", picture((r, c) -> bell(Math.hypot(r - 48, c - 58) - 26, 14)));

    Cli.Outcome solved =
        memory.solve("emd", "--from", blobs, "--to", ring, "--unbalanced", "scale");

    assertThat(solved.succeeded().err()).doesNotContain("warning");
  }

  private static double bell(double distance, double spread) {
    return Math.exp(-distance * distance / spread);
  }

  private static String picture(DoubleBinaryOperator mass) {
    return IntStream.range(0, 96)
        .mapToObj(
            r ->
                IntStream.range(0, 96)
                    .mapToObj(c -> Double.toString(mass.applyAsDouble(r, c)))
                    .collect(Collectors.joining(",")))
        .collect(Collectors.joining("|"));
  }
}
