package io.transship.method.points;

import io.transship.geometry.PointSet;
import io.transship.graph.Vectors;

/**
 * A transport problem between clusters of points. Its vertices are the sources, the sinks, and then
 * the slack vertex of a partial problem, which has a free arc to or from each on the other side.
 *
 * @param supply positive at a source and negative at a sink. Each is a whole number of the unit of
 *     {@link Hierarchy}, so sums of them have no rounding
 * @param start where each cluster begins among the hierarchy's points, and then where the last ends
 */
record Level(PointSet sources, PointSet sinks, double[] supply, int[] start) {
  int vertices() {
    return supply.length;
  }

  int firstSink() {
    return sources.size();
  }

  /** The number of the slack vertex, if there is one, and so also the count of all others. */
  int slack() {
    return sources.size() + sinks.size();
  }

  boolean hasSlack() {
    return vertices() > slack();
  }

  /** The mass that goes from sources to sinks. */
  double moved() {
    return Vectors.absoluteSum(supply) / 2 - (hasSlack() ? Math.abs(supply[slack()]) : 0);
  }

  double cost(int tail, int head) {
    return tail == slack() || head == slack()
        ? 0
        : sources.distance(tail, sinks, head - firstSink());
  }

  /** The lower bound that feasible potentials prove. */
  double lowerBound(double[] potentials) {
    return -Vectors.dot(supply, potentials);
  }

  /** Makes potentials feasible on the slack vertex's arcs, by moving those at the other ends. */
  void respectSlack(double[] potentials) {
    if (!hasSlack()) {
      return;
    }
    double level = potentials[slack()];
    for (int v = 0; v < slack(); v++) {
      if (supply[v] > 0 != supply[slack()] > 0) {
        potentials[v] =
            supply[v] > 0 ? Math.max(potentials[v], level) : Math.min(potentials[v], level);
      }
    }
  }

  /** Shifts potentials so that the slack vertex's is 0, or else that of the largest source. */
  void anchor(double[] potentials) {
    int anchor = hasSlack() ? slack() : 0;
    for (int v = 0; v < firstSink() && !hasSlack(); v++) {
      anchor = supply[v] > supply[anchor] ? v : anchor;
    }
    double level = potentials[anchor];
    for (int v = 0; v < potentials.length; v++) {
      potentials[v] -= level;
    }
  }
}
