package io.transship.report;

import io.transship.api.Iteration;
import io.transship.result.Amounts;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The two bounds closing in, iteration by iteration, as SVG. */
final class BoundsChart {
  private static final double LEFT = 104;
  private static final double RIGHT = 500;
  private static final double TOP = 34;
  private static final double BOTTOM = 204;
  private static final int MOST_POINTS = 1000;

  /** What the two lines are called. A profit is a cost with its sign turned. */
  enum Labels {
    COST("cost", "lower bound", 1),
    PROFIT("profit", "upper bound", -1),
    DISTANCES("sum of distances", "lower bound", 1);

    private final String answer;
    private final String bound;
    private final double sign;

    Labels(String answer, String bound, double sign) {
      this.answer = answer;
      this.bound = bound;
      this.sign = sign;
    }
  }

  private final double[] answers;
  private final double[] bounds;
  private final double low;
  private final double high;

  private BoundsChart(double[] answers, double[] bounds) {
    this.answers = answers;
    this.bounds = bounds;
    DoubleSummaryStatistics range =
        Stream.of(answers, bounds)
            .flatMapToDouble(DoubleStream::of)
            .filter(Double::isFinite)
            .summaryStatistics();
    double margin = 0.06 * (range.getMax() - range.getMin());
    low = range.getMin() - margin;
    high = range.getMax() + margin;
  }

  /**
   * Nothing, unless some bound moved or stayed apart from the other over two iterations or more.
   */
  static String svg(List<Iteration> history, Labels labels) {
    double[] answers = history.stream().mapToDouble(step -> labels.sign * step.cost()).toArray();
    double[] bounds =
        history.stream().mapToDouble(step -> labels.sign * step.lowerBound()).toArray();
    BoundsChart chart = new BoundsChart(answers, bounds);
    boolean hasLine =
        Stream.of(answers, bounds)
            .anyMatch(series -> DoubleStream.of(series).filter(Double::isFinite).count() > 1);
    return hasLine && chart.high - chart.low > 1e-8 * Math.abs(chart.high)
        ? chart.draw(labels)
        : "";
  }

  private String draw(Labels labels) {
    StringBuilder svg =
        new StringBuilder(
            "<svg class='chart' viewBox='0 0 520 240' role='img' aria-label='Bounds by"
                + " iteration'>\n");
    double step = Math.pow(10, Math.floor(Math.log10((high - low) / 2)));
    step *= (high - low) / step > 12 ? 5 : (high - low) / step > 6 ? 2 : 1;
    for (double tick = Math.ceil(low / step); tick * step <= high; tick++) {
      svg.append(
          Html.format(
              "<line class='rule' x1='%.0f' x2='%.0f' y1='%3$.1f' y2='%3$.1f'/><text x='%4$.0f'"
                  + " y='%3$.1f' dy='4' text-anchor='end'>%5$s</text>\n",
              LEFT,
              RIGHT,
              y(tick * step),
              LEFT - 10,
              step < 1 ? Amounts.show(tick * step) : Wording.number(tick * step)));
    }
    IntStream.of(0, (answers.length - 1) / 2, answers.length - 1)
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
        .append(series(answers, "answer", labels.answer, LEFT, 5))
        .append(series(bounds, "bound", labels.bound, LEFT + 140, 3))
        .append("</svg>\n")
        .toString();
  }

  private String series(double[] values, String style, String label, double legendAt, int radius) {
    int stride = 1 + values.length / MOST_POINTS;
    List<String> points =
        IntStream.range(0, values.length)
            .filter(i -> (values.length - 1 - i) % stride == 0 && Double.isFinite(values[i]))
            .mapToObj(i -> Html.format("%.1f,%.1f", x(i), y(values[i])))
            .toList();
    String dots =
        points.size() > 30
            ? ""
            : points.stream()
                .map(point -> "<circle r='" + radius + "' transform='translate(" + point + ")'/>")
                .collect(Collectors.joining());
    return Html.format(
        "<g class='%s'><polyline points='%s'/>%s<circle r='4' cx='%.0f' cy='12'/><text x='%.0f'"
            + " y='16'>%s</text></g>\n",
        style, String.join(" ", points), dots, legendAt + 4, legendAt + 14, label);
  }

  private double x(int iteration) {
    return LEFT + (RIGHT - LEFT) * iteration / (answers.length - 1.0);
  }

  private double y(double value) {
    return BOTTOM - (BOTTOM - TOP) * (value - low) / (high - low);
  }
}
