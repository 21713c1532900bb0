package io.transship.method.points;

import io.transship.graph.Vectors;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Amounts on pairs of a {@link Level}'s vertices, each from a source to a sink. */
final class Plan {
  final IntArrayList tails = new IntArrayList();
  final IntArrayList heads = new IntArrayList();
  final DoubleArrayList amounts = new DoubleArrayList();

  /** The only plan of a level that has one source and one sink. */
  static Plan ofRoots(Level roots) {
    Plan plan = new Plan();
    plan.add(0, 1, roots.moved());
    if (roots.hasSlack()) {
      double spare = roots.supply()[2];
      plan.add(spare < 0 ? 0 : 2, spare < 0 ? 2 : 1, Math.abs(spare));
    }
    return plan;
  }

  void add(int tail, int head, double amount) {
    tails.add(tail);
    heads.add(head);
    amounts.add(amount);
  }

  int size() {
    return tails.size();
  }

  double cost(Level level) {
    return Vectors.sum(
        size(), i -> amounts.getDouble(i) * level.cost(tails.getInt(i), heads.getInt(i)));
  }

  /**
   * This plan of a coarse level as one of a finer level. Each amount is taken from the first parts
   * of its two clusters that have mass left, which is the north-west corner rule.
   */
  Plan refined(Level coarse, Level fine) {
    int[] part = new int[coarse.vertices()];
    for (int cluster = 0, v = 0; cluster < part.length; cluster++) {
      while (fine.start()[v] < coarse.start()[cluster]) {
        v++;
      }
      part[cluster] = v;
    }
    double[] left = Vectors.of(fine.vertices(), v -> Math.abs(fine.supply()[v]));
    Plan refined = new Plan();
    for (int i = 0; i < size(); i++) {
      for (double unplaced = amounts.getDouble(i); unplaced > 0; ) {
        int tail = part[tails.getInt(i)];
        int head = part[heads.getInt(i)];
        double amount = Math.min(unplaced, Math.min(left[tail], left[head]));
        refined.add(tail, head, amount);
        unplaced -= amount;
        left[tail] -= amount;
        left[head] -= amount;
        part[tails.getInt(i)] += left[tail] == 0 ? 1 : 0;
        part[heads.getInt(i)] += left[head] == 0 ? 1 : 0;
      }
    }
    return refined;
  }
}
