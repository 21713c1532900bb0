package io.transship.certificate;

import io.transship.graph.CompensatedSum;
import io.transship.graph.Vectors;
import java.util.stream.DoubleStream;

/**
 * What the freedom to leave amounts over takes off a lower bound. Leaving a unit at a vertex costs
 * its penalty, and forgoes what its potential would have counted.
 */
final class LeftoverBound {
  private LeftoverBound() {}

  /** Adds the term for a problem in which each vertex chooses for itself. */
  static void addFree(StatedFlow stated, double[] potentials, CompensatedSum bound) {
    double[] spare = stated.spare();
    for (int v = 0; v < spare.length; v++) {
      if (spare[v] != 0 && perUnit(stated, spare, potentials, v) < 0) {
        add(stated, spare[v], potentials, v, bound);
      }
    }
  }

  /**
   * Adds the term for flows that leave as much on each side as a given one: the cheapest units
   * stay.
   */
  static void addFixed(
      StatedFlow stated, double[] potentials, double[] leftover, CompensatedSum bound) {
    double[] spare = stated.spare();
    int[] cheapestFirst =
        Vectors.ascending(Vectors.of(spare.length, v -> perUnit(stated, spare, potentials, v)));
    for (int side : new int[] {1, -1}) {
      CompensatedSum left = new CompensatedSum();
      DoubleStream.of(leftover)
          .filter(amount -> side * amount > 0)
          .forEach(amount -> left.add(side * amount));
      for (int v : cheapestFirst) {
        double staying = Math.min(left.value(), side * spare[v]);
        if (staying > 0) {
          left.add(-staying);
          add(stated, side * staying, potentials, v, bound);
        }
      }
    }
  }

  private static double perUnit(StatedFlow stated, double[] spare, double[] potentials, int v) {
    return stated.leftoverCost(v) + Math.signum(spare[v]) * potentials[v];
  }

  private static void add(
      StatedFlow stated, double staying, double[] potentials, int v, CompensatedSum bound) {
    bound.addProduct(staying, potentials[v]).addProduct(Math.abs(staying), stated.leftoverCost(v));
  }
}
