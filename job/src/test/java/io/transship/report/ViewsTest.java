package io.transship.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.testing.Cli;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report on paths, distances, emd, spanner and embed. */
class ViewsTest {
  private static final String ROADS = "src,dst,weight|a,b,2|b,c,3|a,c,9|x,y,1";

  @TempDir Path folder;
  private Cli cli;
  private Path edges;

  @BeforeEach
  void writeEdges() {
    cli = new Cli(folder, "memory");
    edges = cli.file("roads.csv", ROADS);
  }

  @Test
  void pathsShowTheRouteAndNoticeANewShortcut() {
    Cli.Outcome solved = cli.solve("paths", "--edges", edges, "--source", "a", "--target", "c");
    Page page = Page.of(solved, "--edges", edges);

    assertThat(page.answer()).isEqualTo("The shortest route from a to c has a length of 5.");
    assertThat(page.rows("The route")).containsExactly("0|a|0", "1|b|2", "2|c|5");
    assertThat(page.links()).containsExactly("route 0", "route 0");
    assertThat(page.hasNetwork()).isTrue();

    Page changed = Page.of(solved, "--edges", cli.file("roads.csv", ROADS.replace("9", "4")));
    assertThat(changed.warnings()).contains("from a to c is new, or shorter");
    assertThat(changed.marks()).containsExactly("a supplier", "c customer", "b shaded");
  }

  @Test
  void distancesAreAMatrixWithWhatIsOutOfReach() {
    Page page =
        Page.of(
            cli.solve(
                "distances",
                "--edges",
                edges,
                "--origins",
                cli.file("o.csv", "id|a|x"),
                "--destinations",
                cli.file("d.csv", "id|b|c")));

    assertThat(page.answer()).endsWith("the longest is 5, and 2 pairs are out of reach.");
    assertThat(page.rows("Distances")).containsExactly("a|2|5", "x|∞|∞");
    assertThat(page.rows("The nearest other destination of each origin")).containsExactly("a|b|2");
  }

  @Test
  void pointsThatShareIdsAreDrawnOnlyWhereTheyWere() {
    Path from = cli.file("from.csv", "x,y|0,0|10,0");
    Path to = cli.file("to.csv", "x,y|10,3|0,4");
    Cli.Outcome solved = cli.solve("emd", "--from", from, "--to", to);
    Page page = Page.of(solved, "--from", from, "--to", to);

    assertThat(page.answer()).startsWith("The earth mover's distance is 7:");
    assertThat(page.rows("Who serves whom"))
        .containsExactlyInAnyOrder("1|2|1|100|4|4", "2|1|1|100|3|3");
    assertThat(page.warnings()).isEmpty();
    assertThat(page.html()).doesNotContain("not a map");

    assertThat(
            Page.of(solved, "--coordinates", cli.file("xy.csv", "id,x,y|1,0,0|2,1,1")).warnings())
        .contains("share ids");
    Page moved = Page.of(solved, "--from", from, "--to", cli.file("to.csv", "x,y|10,3|0,5"));
    assertThat(moved.warnings()).contains("the distance from 1 to 2 differs");
    assertThat(moved.html()).contains("not a map");
  }

  @Test
  void aWidePictureIsPooledIntoBlocks() {
    String gap = ",0".repeat(48);
    Page page =
        Page.of(
            cli.solve(
                "emd",
                "--from",
                cli.file("a.csv", "1" + gap + ",0"),
                "--to",
                cli.file("b.csv", "0" + gap + ",1"),
                "--as",
                "matrix"));

    assertThat(page.marks()).contains("0:0 supplier", "0:48 customer").hasSize(25);
    assertThat(page.html()).contains("a block of 2 by 2 pixels");
  }

  @Test
  void aSpannerAndAnEmbeddingAreDrawnOverTheirEdges() {
    Cli.Outcome spanner = cli.solve("spanner", "--edges", edges, "--stretch", 1);
    Cli.Outcome embedding = cli.solve("embed", "--edges", edges, "--dimensions", 3);

    assertThat(Page.of(spanner, "--edges", edges).links()).hasSameSizeAs(spanner.lines("edges"));
    Page vectors = Page.of(embedding, "--edges", edges);
    assertThat(vectors.answer()).startsWith("Each of 5 vertices has a vector of 3 numbers");
    assertThat(vectors.marks()).hasSize(5);
    assertThat(vectors.hasNetwork()).isTrue();

    cli.file("roads.csv", ROADS.replace("x,y", "x,z"));
    assertThat(Page.of(spanner, "--edges", edges).warnings())
        .contains("between x and y is missing");
    assertThat(Page.of(embedding, "--edges", edges).warnings()).contains("no vertex z");
  }

  @Test
  void aGridWithoutCoordinatesIsLaidOutAsASquare() {
    int side = 20;
    String grid =
        IntStream.range(0, side * side)
            .mapToObj(
                v ->
                    (v % side > 0 ? "|" + (v - 1) + "," + v + ",1" : "")
                        + (v >= side ? "|" + (v - side) + "," + v + ",1" : ""))
            .collect(Collectors.joining());
    Path streets = cli.file("grid.csv", "src,dst,weight" + grid);
    Page page = Page.of(cli.solve("paths", "--edges", streets, "--source", 0), "--edges", streets);

    double top = page.distance("0", "19");
    assertThat(page.distance("0", "380") / top).isBetween(0.9, 1.1);
    assertThat(page.distance("0", "399") / top).isBetween(1.3, 1.5);
  }
}
