package io.transship.report;

import io.transship.api.Iteration;
import io.transship.result.Amounts;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The two bounds by iteration, as SVG. */
final class BoundsChart {
  private static final double LEFT = 84;
  private static final double RIGHT = 500;
  private static final double TOP = 34;
  private static final double BOTTOM = 204;
  private static final int MOST_POINTS = 1000;

  private final List<Iteration> history;
  private final double low;
  private final double high;

  private BoundsChart(List<Iteration> history) {
    this.history = history;
    double[] values =
        DoubleStream.concat(known(Iteration::cost), known(Iteration::lowerBound))
            .sorted()
            .toArray();
    double least = values[0];
    double most = values[values.length - 1];
    double margin =
        most - least > 1e-6 * most
            ? 0.06 * (most - least)
            : Math.max(0.05 * most, Double.MIN_NORMAL);
    low = Math.max(0, least - margin);
    high = most + margin;
  }

  static String svg(List<Iteration> history) {
    return new BoundsChart(history).draw();
  }

  private String draw() {
    StringBuilder svg =
        new StringBuilder(
            "<svg viewBox='0 0 520 240' role='img' aria-label='Bounds by iteration'>\n");
    double step = Math.pow(10, Math.floor(Math.log10((high - low) / 2)));
    step *= (high - low) / step > 12 ? 5 : (high - low) / step > 6 ? 2 : 1;
    for (double tick = Math.ceil(low / step); tick * step <= high; tick++) {
      svg.append(
          Html.format(
              "<line class='rule' x1='%.0f' x2='%.0f' y1='%3$.1f' y2='%3$.1f'/><text x='%4$.0f'"
                  + " y='%3$.1f' dy='4' text-anchor='end'>%5$s</text>\n",
              LEFT, RIGHT, y(tick * step), LEFT - 10, Amounts.show(tick * step)));
    }
    IntStream.of(0, (history.size() - 1) / 2, history.size() - 1)
        .distinct()
        .forEach(
            i ->
                svg.append(
                    Html.format(
                        "<text x='%.1f' y='%.0f' text-anchor='middle'>%d</text>\n",
                        x(i), BOTTOM + 16, i + 1)));
    return svg.append(
            Html.format(
                "<text x='%.0f' y='236' text-anchor='middle'>iteration</text>\n",
                (LEFT + RIGHT) / 2))
        .append(series(Iteration::cost, "upper", "cost", LEFT, 5))
        .append(series(Iteration::lowerBound, "lower", "lower bound", LEFT + 70, 3))
        .append("</svg>\n")
        .toString();
  }

  private String series(
      ToDoubleFunction<Iteration> bound, String style, String label, double legendAt, int radius) {
    int stride = 1 + history.size() / MOST_POINTS;
    int[] shown =
        IntStream.range(0, history.size())
            .filter(
                i ->
                    (history.size() - 1 - i) % stride == 0
                        && Double.isFinite(bound.applyAsDouble(history.get(i))))
            .toArray();
    IntFunction<String> point =
        i -> Html.format("%.1f,%.1f", x(i), y(bound.applyAsDouble(history.get(i))));
    String dots =
        IntStream.of(shown)
            .filter(i -> shown.length <= 30)
            .mapToObj(
                i -> "<circle r='" + radius + "' transform='translate(" + point.apply(i) + ")'/>")
            .collect(Collectors.joining());
    return Html.format(
        "<g class='%s'><polyline points='%s'/>%s<circle r='4' cx='%.0f' cy='12'/><text x='%.0f'"
            + " y='16'>%s</text></g>\n",
        style,
        IntStream.of(shown).mapToObj(point).collect(Collectors.joining(" ")),
        dots,
        legendAt + 4,
        legendAt + 14,
        label);
  }

  private DoubleStream known(ToDoubleFunction<Iteration> bound) {
    return history.stream().mapToDouble(bound).filter(Double::isFinite);
  }

  private double x(int iteration) {
    return LEFT + (RIGHT - LEFT) * (history.size() == 1 ? 0.5 : iteration / (history.size() - 1.0));
  }

  private double y(double value) {
    return BOTTOM - (BOTTOM - TOP) * (value - low) / (high - low);
  }
}
