package io.transship.report;

import io.transship.api.InputException;
import io.transship.graph.Hashes;
import io.transship.io.bind.VertexCoordinates;
import io.transship.result.Amounts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Vertices at their places, coloured by a value, and links between them, as SVG. */
final class MapDrawing {
  private static final double SIZE = 560;
  private static final double MARGIN = 56;
  private static final int MOST_DOTS = 20_000;
  private static final int MOST_LABELS = 60;

  /** The Viridis colour scale, which stays legible in greyscale and to colour-blind readers. */
  private static final int[] RAMP = {0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725};

  private final Map<Object, double[]> spots = new LinkedHashMap<>();
  private final Map<Object, Double> values;
  private final double[] range;
  private final double width;
  private final double height;

  /** A line between two vertices; its amount sets its thickness. */
  record Link(Object from, Object to, double amount) {}

  MapDrawing(VertexCoordinates places, Map<Object, Double> values) {
    this.values = values;
    values.keySet().forEach(id -> places.of(id).ifPresent(place -> spots.put(id, place.clone())));
    if (spots.isEmpty()) {
      throw new InputException(
          places.source()
              + " has no id in common with the result. It needs the columns id, x and y.");
    }
    double[] xs = extent(spots.values().stream().mapToDouble(spot -> spot[0]));
    double[] ys = extent(spots.values().stream().mapToDouble(spot -> spot[1]));
    double scale = SIZE / Math.max(Math.max(xs[1] - xs[0], ys[1] - ys[0]), 1e-300);
    width = Math.max(SIZE * 0.8, (xs[1] - xs[0]) * scale) + 2 * MARGIN;
    height = (ys[1] - ys[0]) * scale + MARGIN;
    for (double[] spot : spots.values()) {
      spot[0] = width / 2 + (spot[0] - (xs[0] + xs[1]) / 2) * scale;
      spot[1] = MARGIN / 2 + (ys[1] - spot[1]) * scale;
    }
    range = extent(values.values().stream().mapToDouble(value -> value).filter(Double::isFinite));
  }

  /** The legend is left out if the values have no name. */
  String svg(List<Link> links, String valueName) {
    StringBuilder svg =
        new StringBuilder(
            Html.format(
                "<svg viewBox='0 0 %.0f %.0f' role='img' aria-label='Map'>\n", width, height + 44));
    boolean few = spots.size() <= MOST_LABELS;
    svg.append(few ? lines(links, true) + dots(true) : dots(false) + lines(links, false));
    if (!valueName.isEmpty()) {
      svg.append(legend(valueName));
    }
    int missing = values.size() - spots.size();
    return svg
        + "</svg>\n"
        + (missing == 0
            ? ""
            : Html.format(
                "<p>%,d vertices have no coordinates, and are not drawn.</p>\n", missing));
  }

  private String lines(List<Link> links, boolean few) {
    double largest = links.stream().mapToDouble(Link::amount).max().orElse(1);
    StringBuilder lines = new StringBuilder("<g class='links'>\n");
    for (Link link : links) {
      double[] from = spots.get(link.from());
      double[] to = spots.get(link.to());
      if (from != null && to != null) {
        double share = link.amount() == 0 ? 0 : link.amount() / largest;
        double thickness = few ? 1 + 6 * share : 0.2 + 2.6 * share;
        lines.append(
            Html.format(
                "<path d='M%.1f %.1fL%.1f %.1f' stroke-width='%.2f'/>\n",
                from[0], from[1], to[0], to[1], thickness));
        if (few && link.amount() > 0) {
          lines.append(
              Html.format(
                  "<polygon points='2,0 -1,1.2 -1,-1.2' transform='translate(%.1f %.1f)"
                      + " rotate(%.0f) scale(%.1f)'/>\n",
                  (from[0] + to[0]) / 2,
                  (from[1] + to[1]) / 2,
                  Math.toDegrees(Math.atan2(to[1] - from[1], to[0] - from[0])),
                  3 + thickness / 2));
        }
      }
    }
    return lines + "</g>\n";
  }

  private String dots(boolean few) {
    StringBuilder dots = new StringBuilder();
    double radius = few ? 7 : Math.max(1.4, 0.25 * SIZE / Math.sqrt(spots.size()));
    double share = (double) MOST_DOTS / spots.size();
    spots.forEach(
        (id, spot) -> {
          double value = values.getOrDefault(id, Double.NaN);
          if (Hashes.uniform(0, id.hashCode()) < share) {
            String fill =
                Double.isFinite(value)
                    ? colour(
                        range[1] == range[0] ? 0.5 : (value - range[0]) / (range[1] - range[0]))
                    : "#bbb";
            dots.append(
                Html.format(
                    "<circle cx='%.1f' cy='%.1f' r='%.1f' fill='%s'><title>%s:"
                        + " %s</title></circle>\n",
                    spot[0], spot[1], radius, fill, Html.text(id), Amounts.show(value)));
          }
          if (few) {
            dots.append(
                Html.format(
                    "<text class='name' x='%.1f' y='%.1f'>%s</text>\n",
                    spot[0] + 10, spot[1] - 5, Html.text(id)));
          }
        });
    return dots.toString();
  }

  private String legend(String name) {
    String stops =
        IntStream.range(0, RAMP.length)
            .mapToObj(
                i ->
                    Html.format(
                        "<stop offset='%d%%' stop-color='#%06x'/>",
                        100 * i / (RAMP.length - 1), RAMP[i]))
            .collect(Collectors.joining());
    return Html.format(
        """
        <linearGradient id='ramp'>%s</linearGradient><g transform='translate(%.0f %.0f)'>
        <rect x='-100' y='4' width='200' height='10' fill='url(#ramp)'/><text y='30' text-anchor='middle'>%s</text>
        <text x='-106' y='13' text-anchor='end'>%s</text><text x='106' y='13'>%s</text></g>
        """,
        stops, width / 2, height, name, Amounts.show(range[0]), Amounts.show(range[1]));
  }

  private static String colour(double share) {
    double position = share * (RAMP.length - 1);
    int below = Math.min((int) position, RAMP.length - 2);
    int rgb = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int from = (RAMP[below] >> shift) & 255;
      int to = (RAMP[below + 1] >> shift) & 255;
      rgb |= (int) Math.round(from + (position - below) * (to - from)) << shift;
    }
    return Html.format("#%06x", rgb);
  }

  private static double[] extent(DoubleStream numbers) {
    double[] sorted = numbers.sorted().toArray();
    return sorted.length == 0 ? new double[2] : new double[] {sorted[0], sorted[sorted.length - 1]};
  }
}
