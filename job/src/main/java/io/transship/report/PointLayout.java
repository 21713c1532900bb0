package io.transship.report;

import io.transship.api.Metric;
import io.transship.geometry.PointSet;
import io.transship.graph.Vectors;
import io.transship.io.bind.Side;
import io.transship.io.mass.Places;
import io.transship.io.mass.Points;
import io.transship.io.table.Role;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** Puts the vertices of an earth mover's distance at their points, if those bear out its flows. */
record PointLayout(Metric metric, Plan plan, Vertices vertices) {
  /** The most coordinates that a projection takes into account. */
  static final int MOST_AXES = 64;

  Layout of(Points from, Points to) {
    int known = vertices.size();
    if (from.ids().size() + to.ids().size() != known) {
      throw new Network.Mismatch(
          Html.format("they have %,d points, not %,d", from.ids().size() + to.ids().size(), known));
    }
    boolean onSphere = metric == Metric.HAVERSINE;
    double[][] axes = new double[from.axes().length][known];
    place(onSphere ? Places.of(from) : from, Side.ROW, "from:", axes);
    place(onSphere ? Places.of(to) : to, Side.COLUMN, "to:", axes);
    PointSet points = PointSet.of(metric, axes);
    for (Plan.Lane lane : plan.lanes()) {
      Arc arc = lane.arc();
      if (Math.abs(points.distance(arc.tail(), points, arc.head()) - arc.cost())
          > 1e-9 * arc.cost()) {
        throw new Network.Mismatch(
            "the distance from "
                + vertices.name(arc.tail())
                + " to "
                + vertices.name(arc.head())
                + " differs");
      }
    }
    if (onSphere) {
      double narrowing = Math.cos(Math.toRadians(DoubleStream.of(axes[0]).average().orElse(0)));
      return new Layout(Vectors.times(narrowing, axes[1]), axes[0], "", false);
    }
    if (axes.length == 1) {
      double[] height = Vectors.of(known, v -> plan.supply(v) > 0 ? 1 : 0);
      DoubleSummaryStatistics range = DoubleStream.of(axes[0]).summaryStatistics();
      return new Layout(
          axes[0],
          Vectors.times((range.getMax() - range.getMin()) / 3, height),
          "The points lie on one line. Its two copies show them before and after.",
          false);
    }
    if (axes.length == 2) {
      int across = Role.key(from.axisNames().get(0)).matches("y|.*lat(itude)?") ? 1 : 0;
      return new Layout(axes[across], axes[1 - across], "", false);
    }
    return projection(axes, "points");
  }

  /** Points of many coordinates, seen from the side that spreads them most. */
  static Layout projection(double[][] axes, String what) {
    double[][] flat = PrincipalAxes.of(Arrays.copyOf(axes, Math.min(axes.length, MOST_AXES)));
    return new Layout(
        flat[0],
        flat[1],
        Html.format(
            "The %s are projected onto the two principal axes of their %s.",
            what,
            (axes.length > MOST_AXES ? "first " : "")
                + Wording.count(Math.min(axes.length, MOST_AXES), "coordinate")),
        false);
  }

  /** Where mass may pass through points and the sides share ids, the result's ids have a prefix. */
  private void place(Points points, Side side, String prefix, double[][] axes) {
    for (int p = 0; p < points.ids().size(); p++) {
      Object id = points.ids().get(p);
      int vertex =
          vertices.find(prefix + id, side) >= 0
              ? vertices.find(prefix + id, side)
              : vertices.find(id, side);
      if (vertex < 0) {
        throw new Network.Mismatch("the result has no point " + Wording.name(id));
      }
      for (int d = 0; d < axes.length; d++) {
        axes[d][vertex] = points.axes()[d][p];
      }
    }
  }
}
