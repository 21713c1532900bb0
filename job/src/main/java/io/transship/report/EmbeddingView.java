package io.transship.report;

import io.transship.graph.Vectors;
import io.transship.io.bind.VertexCoordinates;
import io.transship.result.Findings;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The view of embed: the vectors seen from above, or a map coloured by their principal axis. */
final class EmbeddingView {
  private static final int LISTED_AXES = 8;

  private final Findings.Vectors findings;
  private final Sources sources;
  private final Vertices vertices = new Vertices(false);
  private final double[][] axes;

  EmbeddingView(SavedResult result, Findings.Vectors findings, Sources sources) {
    this.findings = findings;
    this.sources = sources;
    List<String> names =
        IntStream.range(0, Math.min(findings.dimensions(), PointLayout.MOST_AXES + 1))
            .mapToObj(d -> "x" + d)
            .toList();
    List<DoubleArrayList> columns = names.stream().map(name -> new DoubleArrayList()).toList();
    result.forEach(
        "embedding",
        row -> {
          vertices.of(row.id("id"));
          IntStream.range(0, names.size())
              .forEach(d -> columns.get(d).add(row.number(names.get(d))));
        });
    axes = columns.stream().map(DoubleArrayList::toDoubleArray).toArray(double[][]::new);
  }

  View view() {
    List<Integer> all = IntStream.range(0, vertices.size()).boxed().toList();
    String sentence =
        Html.format(
            "Each of %s has a vector of %s, whose l1 distances follow the graph's with a distortion"
                + " of %s.",
            Wording.vertices(all.size()),
            Wording.count(findings.dimensions(), "number"),
            Wording.number(findings.distortion()));
    Map<String, String> figures = new LinkedHashMap<>();
    figures.put("pairs sampled", Wording.number(findings.sampledPairs()));
    figures.put(
        "embedded over true distance, for 98% of them",
        Wording.number(findings.ratioP01()) + " to " + Wording.number(findings.ratioP99()));
    return new View(
        sentence,
        figures,
        Html.section("The embedding", map()) + Html.section("Vectors", table(all)));
  }

  private String map() {
    Network network = sources.network(vertices, List.of());
    int[] body = withoutOutliers();
    Layout flat =
        PointLayout.projection(
            Stream.of(axes)
                .map(axis -> Vectors.of(body.length, i -> axis[body[i]]))
                .toArray(double[][]::new),
            "vectors");
    Layout projection = Layout.empty(vertices.size(), flat.caption(), false);
    IntStream.range(0, body.length).forEach(i -> projection.put(body[i], flat.x()[i], flat.y()[i]));

    Drawing drawing = new Drawing();
    drawing.legend.put(Drawing.Style.SHADED, "Position on the principal axis of the vectors");
    if (body.length < vertices.size()) {
      drawing.omissions.add(
          "Left out, far from the rest along x0, where components are set apart: "
              + Wording.vertices(vertices.size() - body.length)
              + ".");
    }
    for (int v :
        drawing.omissions.sample(
            Drawing.MOST_MARKS, IntStream.of(body).boxed().toList(), "vertices")) {
      drawing.mark(
          v,
          Drawing.Style.SHADED,
          projection.x()[v],
          Wording.detail("On the principal axis", projection.x()[v]));
    }
    VertexCoordinates places = sources.places();
    BaseMap base =
        new BaseMap(vertices, places == null ? projection : Layout.of(places, vertices), network);
    return base.html() + base.figure(drawing);
  }

  /** Small components lie far out along x0, and would squeeze the large one into a dot. */
  private int[] withoutOutliers() {
    double[] sorted = DoubleStream.of(axes[0]).sorted().toArray();
    double low = sorted[sorted.length / 10];
    double high = sorted[sorted.length - 1 - sorted.length / 10];
    double reach = 2 * (high - low);
    return IntStream.range(0, sorted.length)
        .filter(v -> axes[0][v] >= low - reach && axes[0][v] <= high + reach)
        .toArray();
  }

  private String table(List<Integer> all) {
    int listed = Math.min(LISTED_AXES, axes.length);
    List<String> header =
        Stream.concat(Stream.of("Vertex"), IntStream.range(0, listed).mapToObj(d -> "x" + d))
            .toList();
    return new DataTable(DataTable.MOST_ROWS, header)
            .html(
                all,
                v ->
                    new DataTable.Line(
                        Stream.<Object>concat(
                                Stream.of(vertices.name(v)),
                                IntStream.range(0, listed).mapToObj(d -> axes[d][v]))
                            .toList(),
                        v))
        + Html.note(
            listed < findings.dimensions()
                ? Html.format(
                    "The first %d of %,d coordinates are listed.", listed, findings.dimensions())
                : "");
  }
}
