package io.transship.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Arithmetic on one number a vertex. Sums are compensated, and have a fixed order. */
public final class Vectors {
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

  public static double dot(double[] left, double[] right) {
    return IntStream.range(0, left.length).mapToDouble(i -> left[i] * right[i]).sum();
  }

  public static double absoluteSum(double[] vector) {
    return DoubleStream.of(vector).map(Math::abs).sum();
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

  /** For each position, the one in its group that has the largest value. */
  public static int[] largestIn(double[] values, int[] group) {
    int[] largest = filled(group.length, -1);
    for (int i = 0; i < values.length; i++) {
      int held = largest[group[i]];
      largest[group[i]] = held < 0 || values[i] > values[held] ? i : held;
    }
    return IntStream.range(0, values.length).map(i -> largest[group[i]]).toArray();
  }

  /** The positions of the keys, from the least key to the greatest; equal keys keep their order. */
  public static int[] ascending(double[] keys) {
    int[] order = IntStream.range(0, keys.length).toArray();
    DoubleArrays.radixSortIndirect(order, keys, true);
    return order;
  }
}
