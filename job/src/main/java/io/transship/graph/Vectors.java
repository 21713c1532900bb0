package io.transship.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Arithmetic on dense vectors. Sums are compensated, and have a fixed order. */
public final class Vectors {
  private static final int DIGIT_BITS = 11;

  private Vectors() {}

  public static double[] of(int length, IntToDoubleFunction entry) {
    double[] vector = new double[length];
    Arrays.setAll(vector, entry);
    return vector;
  }

  public static double[] filled(int length, double value) {
    double[] vector = new double[length];
    Arrays.fill(vector, value);
    return vector;
  }

  public static int[] filled(int length, int value) {
    int[] vector = new int[length];
    Arrays.fill(vector, value);
    return vector;
  }

  /** Kahan's compensated sum. It is a plain loop because a stream is slow in a cold JVM. */
  public static double sum(int length, IntToDoubleFunction term) {
    double sum = 0;
    double excess = 0;
    for (int i = 0; i < length; i++) {
      double corrected = term.applyAsDouble(i) - excess;
      double next = sum + corrected;
      excess = Double.isFinite(next) ? next - sum - corrected : 0;
      sum = next;
    }
    return sum - excess;
  }

  public static double dot(double[] left, double[] right) {
    return sum(left.length, i -> left[i] * right[i]);
  }

  public static double absoluteSum(double[] vector) {
    return sum(vector.length, i -> Math.abs(vector[i]));
  }

  public static double[] times(double factor, double[] vector) {
    return of(vector.length, i -> factor * vector[i]);
  }

  /** {@code base + factor * step}. */
  public static double[] plus(double[] base, double factor, double[] step) {
    return of(base.length, i -> base[i] + factor * step[i]);
  }

  public static double[] concat(List<double[]> slices) {
    DoubleArrayList all = new DoubleArrayList();
    slices.forEach(slice -> all.addElements(all.size(), slice));
    return all.toDoubleArray();
  }

  /** For each index, the index of the largest value in the same group. */
  public static int[] largestIn(double[] values, int[] group) {
    int[] largest = filled(group.length, -1);
    for (int i = 0; i < values.length; i++) {
      int held = largest[group[i]];
      largest[group[i]] = held < 0 || values[i] > values[held] ? i : held;
    }
    return IntStream.range(0, values.length).map(i -> largest[group[i]]).toArray();
  }

  /**
   * Sorts like {@link #ascending}, but keys that agree in about their first three significant
   * digits count as equal, so two counting sorts suffice.
   */
  public static int[] roughlyAscending(double[] keys) {
    int[] ranks = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      long bits = Double.doubleToRawLongBits(keys[i]);
      ranks[i] = (int) ((bits ^ (bits >> 63 | Long.MIN_VALUE)) >>> (64 - 2 * DIGIT_BITS));
    }
    int[] order = IntStream.range(0, keys.length).toArray();
    return byDigit(byDigit(order, ranks, 0), ranks, DIGIT_BITS);
  }

  private static int[] byDigit(int[] order, int[] ranks, int shift) {
    int mask = (1 << DIGIT_BITS) - 1;
    int[] next = new int[mask + 2];
    for (int rank : ranks) {
      next[(rank >> shift & mask) + 1]++;
    }
    for (int digit = 0; digit < mask; digit++) {
      next[digit + 1] += next[digit];
    }
    int[] sorted = new int[order.length];
    for (int i : order) {
      sorted[next[ranks[i] >> shift & mask]++] = i;
    }
    return sorted;
  }

  /** The positions of the keys, from the least key to the greatest; equal keys keep their order. */
  public static int[] ascending(double[] keys) {
    int[] order = IntStream.range(0, keys.length).toArray();
    DoubleArrays.radixSortIndirect(order, keys, true);
    return order;
  }
}
