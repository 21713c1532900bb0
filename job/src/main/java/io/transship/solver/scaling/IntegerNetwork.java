package io.transship.solver.scaling;

import io.transship.graph.UnionFind;
import io.transship.graph.Vectors;
import io.transship.solver.Arcs;
import java.util.stream.IntStream;

/**
 * A flow problem rounded to 64-bit integers. Both units are powers of two, so whole numbers of any
 * ordinary size are not changed.
 *
 * @param costUnit small enough to leave many bits below the costs' own last digit
 */
record IntegerNetwork(
    Arcs arcs, long[] supply, long[] capacity, long[] cost, double flowUnit, double costUnit) {
  static IntegerNetwork of(Arcs arcs, double[] stated) {
    int n = stated.length;
    int m = arcs.size();
    int[] degree = new int[n];
    UnionFind connected = new UnionFind(n);
    double heaviest = Double.MIN_NORMAL;
    for (int a = 0; a < m; a++) {
      degree[arcs.tail()[a]]++;
      degree[arcs.head()[a]]++;
      connected.union(arcs.tail()[a], arcs.head()[a]);
      heaviest = Math.max(heaviest, arcs.cost()[a]);
    }
    // A vertex may hold all its arcs' capacity at once, and prices may span a few times n costs.
    double flowUnit =
        unit(Vectors.absoluteSum(stated) * (1 + IntStream.of(degree).max().orElse(0)));
    double costUnit = unit(8 * heaviest * n);
    long[] capacity = new long[m];
    long[] cost = new long[m];

    for (int a = 0; a < m; a++) {
      capacity[a] = (long) Math.ceil(arcs.capacity()[a] / flowUnit);
      cost[a] = (long) (arcs.cost()[a] / costUnit);
    }
    return new IntegerNetwork(
        arcs, balanced(stated, flowUnit, connected.roots()), capacity, cost, flowUnit, costUnit);
  }

  private static double unit(double largest) {
    return Math.max(Math.scalb(1.0, Math.getExponent(largest) - 60), Double.MIN_NORMAL);
  }

  /** The largest supply of each component takes what rounding leaves of its total. */
  private static long[] balanced(double[] stated, double unit, int[] component) {
    int[] largest =
        Vectors.largestIn(Vectors.of(stated.length, v -> Math.abs(stated[v])), component);
    long[] supply = new long[stated.length];
    for (int v = 0; v < supply.length; v++) {
      long rounded = Math.round(stated[v] / unit);
      supply[v] += rounded;
      supply[largest[v]] -= rounded;
    }
    return supply;
  }
}
