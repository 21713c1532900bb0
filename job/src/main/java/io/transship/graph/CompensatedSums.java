package io.transship.graph;

/** One {@link CompensatedSum} for each vertex, in two flat arrays. */
public final class CompensatedSums {
  private final double[] sum;
  private final double[] lost;

  public CompensatedSums(double[] initial) {
    sum = initial.clone();
    lost = new double[initial.length];
  }

  /** Sums the values by group. The sum of group g stands at index g of the result. */
  public static double[] byGroup(double[] values, int[] group) {
    CompensatedSums sums = new CompensatedSums(new double[values.length]);
    for (int v = 0; v < values.length; v++) {
      sums.add(group[v], values[v]);
    }
    return sums.values();
  }

  public void add(int vertex, double term) {
    double next = sum[vertex] + term;
    lost[vertex] += CompensatedSum.roundingError(sum[vertex], term, next);
    sum[vertex] = next;
  }

  /** Adds the whole sum of one vertex, unrounded, to that of another. */
  public void passOn(int from, int to) {
    add(to, sum[from]);
    lost[to] += lost[from];
  }

  public double value(int vertex) {
    return sum[vertex] + lost[vertex];
  }

  public double[] values() {
    return Vectors.plus(sum, 1, lost);
  }
}
