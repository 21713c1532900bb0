package io.transship.report;

import io.transship.graph.EdgeList;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The places of the vertices, and the network in grey. Several drawings may share them. */
final class BaseMap {
  private static final int MOST_EDGES = 250_000;

  /** Positions are whole numbers up to this, so that each takes two bytes. */
  private static final int GRID = 0xFFFF;

  private final Vertices vertices;
  private final Layout layout;
  private final DoubleSummaryStatistics xs;
  private final DoubleSummaryStatistics ys;
  private final Omissions omissions = new Omissions();
  private final String edgesHtml;

  BaseMap(Vertices vertices, Layout layout, @Nullable Network network) {
    this.vertices = vertices;
    this.layout = layout;
    xs = layout.placed().mapToDouble(v -> layout.x()[v]).summaryStatistics();
    ys = layout.placed().mapToDouble(v -> layout.y()[v]).summaryStatistics();
    edgesHtml = network == null ? "" : encode(network);
  }

  /** The network's data, which must stand once on the page. */
  String html() {
    return edgesHtml;
  }

  /** The frame that map.js draws in, with its data, its legend and its small print. */
  String figure(Drawing drawing) {
    Map<Integer, Drawing.Mark> marks = withJunctions(drawing);
    long unplaced = marks.keySet().stream().filter(v -> !layout.has(v)).count();
    List<Drawing.Link> links =
        drawing.links.stream()
            .filter(link -> layout.has(link.from()) && layout.has(link.to()))
            .toList();
    marks.keySet().removeIf(v -> !layout.has(v));

    List<String> smallPrint = new ArrayList<>(List.of(layout.caption()));
    smallPrint.addAll(drawing.omissions.sentences());
    smallPrint.addAll(omissions.sentences());
    if (unplaced > 0) {
      smallPrint.add(
          Wording.count(
                  (double) unplaced,
                  "vertex has no coordinates. It and its arcs",
                  "vertices have no coordinates. They and their arcs")
              + " are not drawn.");
    }
    String figure =
        Html.format(
"""
<figure class='map'><script type='application/json'>%s</script>
<noscript>%s</noscript>%s</figure>
""",
            DrawingJson.of(marks.values(), links, layout.layered(), vertices, this::position),
            Html.note("The picture needs a viewer that runs scripts, such as a web browser."),
            Legend.html(drawing.legend, marks.values(), links, !edgesHtml.isEmpty()));
    boolean isBlank = marks.isEmpty() && edgesHtml.isEmpty();
    return (isBlank ? Html.paragraph("There is nothing to draw.") : figure)
        + Html.note(String.join(" ", smallPrint).strip());
  }

  /** Every end of a link needs a mark. In a small network, every vertex gets one, and its name. */
  private Map<Integer, Drawing.Mark> withJunctions(Drawing drawing) {
    Map<Integer, Drawing.Mark> marks = new LinkedHashMap<>(drawing.marks);
    IntStream ends =
        drawing.links.stream().flatMapToInt(link -> IntStream.of(link.from(), link.to()));
    IntStream others =
        layout.placed().count() <= DistanceLayout.SMALL ? layout.placed() : IntStream.empty();
    IntStream.concat(ends, others)
        .forEach(v -> marks.putIfAbsent(v, new Drawing.Mark(v, Drawing.Style.JUNCTION, 0, "")));
    return marks;
  }

  /** The four coordinates of each edge, in base 64. */
  private String encode(Network network) {
    if (!network.isHeld()) {
      omissions.add(
          Html.format(
              "The network is not drawn, since it has more than %,d edges.", Network.MOST_HELD));
      return "";
    }
    EdgeList edges = network.edges();
    Set<Long> pairs = new HashSet<>();
    List<Integer> drawable =
        IntStream.range(0, edges.size())
            .filter(e -> layout.has(edges.tail(e)) && layout.has(edges.head(e)))
            .filter(
                e ->
                    pairs.add(
                        (long) Math.min(edges.tail(e), edges.head(e)) << 32
                            | Math.max(edges.tail(e), edges.head(e))))
            .boxed()
            .toList();
    long unplaced =
        IntStream.range(0, edges.size())
            .filter(e -> !layout.has(edges.tail(e)) || !layout.has(edges.head(e)))
            .count();
    if (unplaced > 0) {
      omissions.add(
          Html.format(
              "Left out of the network: %s %s.",
              Wording.count((double) unplaced, "edge"),
              layout.caption().isEmpty()
                  ? "with an end that has no coordinates"
                  : "in parts that are not laid out"));
    }

    List<Integer> drawn = omissions.sample(MOST_EDGES, drawable, "edges of the network");
    ByteBuffer bytes = ByteBuffer.allocate(4 * Short.BYTES * drawn.size());
    for (int e : drawn) {
      Stream.of(position(edges.tail(e)), position(edges.head(e)))
          .flatMapToInt(IntStream::of)
          .forEach(coordinate -> bytes.putShort((short) coordinate));
    }
    return "<script type='text/plain' id='network'>"
        + Base64.getEncoder().encodeToString(bytes.array())
        + "</script>\n";
  }

  /** A vertex's place on the grid, with y pointing down. */
  private int[] position(int vertex) {
    double extent = Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
    double scale = extent > 0 ? GRID / extent : 0;
    return new int[] {
      (int) Math.round(scale * (layout.x()[vertex] - xs.getMin())),
      (int) Math.round(scale * (ys.getMax() - layout.y()[vertex]))
    };
  }
}
