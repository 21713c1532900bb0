package io.transship.method.points;

import io.transship.graph.CompensatedSum;

/**
 * Optimal potentials for points on a line. Every metric here is convex in the difference, so the
 * optimal plan keeps the order of the points: it is a staircase through the matrix of pairs. The
 * potentials that are tight along all of that staircase are feasible.
 */
final class Staircase {
  private Staircase() {}

  /** Both sides are in ascending order, and the plan is that of the north-west corner rule. */
  static double[] potentials(Level line, Plan plan) {
    double[] potentials = new double[line.vertices()];
    int source = 0;
    int sink = line.firstSink();
    CompensatedSum atSource = new CompensatedSum();
    potentials[sink] = line.cost(source, sink);
    for (int i = 1; i < plan.size(); i++) {
      // Where a source and a sink run out together, an empty pair joins the two steps.
      if (plan.tails.getInt(i) > source) {
        atSource.add(line.cost(source, sink)).add(-line.cost(source + 1, sink));
        potentials[++source] = atSource.value();
      }
      if (plan.heads.getInt(i) > sink) {
        sink++;
        potentials[sink] = potentials[source] + line.cost(source, sink);
      }
    }
    return potentials;
  }
}
