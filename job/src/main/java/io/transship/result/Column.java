package io.transship.result;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One column of a result table, on the driver. */
public sealed interface Column extends Serializable {
  String name();

  int rows();

  @Nullable Object cell(int row);

  Column slice(int from, int to);

  /** Real numbers. NaN stands for an empty cell. */
  record Numbers(String name, double[] values) implements Column {
    @Override
    public int rows() {
      return values.length;
    }

    @Override
    public @Nullable Object cell(int row) {
      return Double.isNaN(values[row])
          ? null
          : values[row] + 0.0; // Adding zero turns -0.0 into 0.0.
    }

    @Override
    public Column slice(int from, int to) {
      return new Numbers(name, Arrays.copyOfRange(values, from, to));
    }
  }

  /** Integers, some of which may be absent. */
  record Integers(String name, long[] values, BitSet empty) implements Column {
    @Override
    public int rows() {
      return values.length;
    }

    @Override
    public @Nullable Object cell(int row) {
      return empty.get(row) ? null : values[row];
    }

    @Override
    public Column slice(int from, int to) {
      return new Integers(name, Arrays.copyOfRange(values, from, to), empty.get(from, to));
    }
  }

  /** Text, some of which may be absent. */
  record Texts(String name, @Nullable String[] values) implements Column {
    @Override
    public int rows() {
      return values.length;
    }

    @Override
    public @Nullable Object cell(int row) {
      return values[row];
    }

    @Override
    public Column slice(int from, int to) {
      return new Texts(name, Arrays.copyOfRange(values, from, to));
    }
  }
}
