package io.transship.report;

import io.transship.certificate.StretchFindings;
import io.transship.graph.EdgeList;
import io.transship.io.bind.VertexCoordinates;
import io.transship.result.Findings;
import io.transship.result.Summary;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The view of spanner: the edges that were kept, over those that were not. */
final class SpannerView implements Network.Audit {
  private final Summary summary;
  private final Findings.Spanner findings;
  private final Sources sources;
  private final Vertices vertices = new Vertices(false);
  private final List<Arc> kept = new ArrayList<>();

  /** The kept edges that have not yet been found in the input. */
  private final Set<Arc> unconfirmed = new LinkedHashSet<>();

  SpannerView(SavedResult result, Findings.Spanner findings, Sources sources) {
    this.summary = result.summary();
    this.findings = findings;
    this.sources = sources;
    result.forEach(
        "edges",
        row ->
            kept.add(
                new Arc(
                    vertices.of(row.id("src")), vertices.of(row.id("dst")), row.number("weight"))));
    kept.sort(Comparator.comparingDouble(edge -> -edge.cost()));
    unconfirmed.addAll(kept);
  }

  View view() {
    String sentence =
        Html.format(
            "The spanner keeps %s of %,d, and no distance grows more than %,d-fold.",
            Wording.count(findings.spannerEdges(), "edge"),
            summary.input().edges(),
            findings.stretchBound());
    Map<String, String> figures = new LinkedHashMap<>();
    figures.put(
        "of the edges kept",
        Wording.number(Math.rint(1000.0 * findings.spannerEdges() / summary.input().edges()) / 10)
            + "%");
    StretchFindings check = findings.check();
    if (check != null) {
      figures.put(
          check.complete() ? "largest stretch" : "largest stretch in a sample",
          Wording.number(check.largestStretch()));
    }
    String table =
        new DataTable(DataTable.MOST_ROWS, List.of("One end", "Other end", "Weight"))
            .withBars("Weight")
            .html(
                kept,
                edge ->
                    new DataTable.Line(
                        List.of(
                            vertices.name(edge.tail()), vertices.name(edge.head()), edge.cost()),
                        edge.tail(),
                        edge.head()));
    return new View(
        sentence,
        figures,
        Html.section("The spanner", map()) + Html.section("Longest edges kept", table));
  }

  private String map() {
    Network input = sources.network(vertices, List.of(this));
    EdgeList own = new EdgeList();
    kept.forEach(edge -> own.add(edge.tail(), edge.head(), edge.cost()));
    Drawing drawing = new Drawing();
    drawing.legend.put(Drawing.Style.EDGE, "Edge that was kept");
    boolean fits = kept.size() <= Drawing.MOST_LINKS;
    if (fits) {
      kept.forEach(
          edge ->
              drawing.link(
                  edge.tail(),
                  edge.head(),
                  Drawing.Style.EDGE,
                  0,
                  Wording.detail("Weight", edge.cost())));
    } else {
      drawing.omissions.add(
          "The spanner is too large to draw over its input, so the network shown is the spanner"
              + " itself.");
    }
    VertexCoordinates places = sources.places();
    BitSet all = new BitSet();
    all.set(0, vertices.size());
    Layout layout =
        places != null
            ? Layout.of(places, vertices)
            : DistanceLayout.of(
                vertices.size(), input != null && input.isHeld() ? input.edges() : own, all);
    BaseMap base = new BaseMap(vertices, layout, fits ? input : new Network(own, own.size()));
    return base.html() + base.figure(drawing);
  }

  @Override
  public void offer(Network.Offer offer) {
    unconfirmed.remove(offer.arc());
  }

  @Override
  public void finish() {
    if (!unconfirmed.isEmpty()) {
      Arc edge = unconfirmed.iterator().next();
      throw new Network.Mismatch(
          "the edge between "
              + vertices.name(edge.tail())
              + " and "
              + vertices.name(edge.head())
              + " is missing, or has another weight");
    }
  }
}
