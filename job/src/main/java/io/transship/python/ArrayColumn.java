package io.transship.python;

import io.transship.io.table.ColumnSample;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One column of an {@link ArrayTable}. */
abstract class ArrayColumn implements Serializable {
  private static final long serialVersionUID = 1;

  /** The cell, or null if it is empty. */
  abstract @Nullable Object cell(int row);

  /** A copy of some rows. */
  abstract ArrayColumn slice(int from, int to);

  abstract ColumnSample.Kind kind();

  /** The cell if it is held as an integer of 0 or more; otherwise negative. */
  long plainId(int row) {
    return -1;
  }

  /** The cell if it is held as a number; otherwise NaN. */
  double plainNumber(int row) {
    return Double.NaN;
  }

  /** Real numbers. NaN is an empty cell. */
  static final class Numbers extends ArrayColumn {
    private static final long serialVersionUID = 1;
    private final double[] values;

    Numbers(double[] values) {
      this.values = values;
    }

    @Override
    @Nullable Object cell(int row) {
      return Double.isNaN(values[row]) ? null : values[row];
    }

    @Override
    double plainNumber(int row) {
      return values[row];
    }

    @Override
    ArrayColumn slice(int from, int to) {
      return new Numbers(Arrays.copyOfRange(values, from, to));
    }

    @Override
    ColumnSample.Kind kind() {
      return ColumnSample.Kind.NUMBERS;
    }
  }

  /** Integers, some of which may be absent. */
  static final class Integers extends ArrayColumn {
    private static final long serialVersionUID = 1;
    private final long[] values;
    private final BitSet empty;

    Integers(long[] values, BitSet empty) {
      this.values = values;
      this.empty = empty;
    }

    @Override
    @Nullable Object cell(int row) {
      return empty.get(row) ? null : values[row];
    }

    @Override
    long plainId(int row) {
      return empty.get(row) || values[row] < 0 ? -1 : values[row];
    }

    @Override
    double plainNumber(int row) {
      return empty.get(row) ? Double.NaN : (double) values[row];
    }

    @Override
    ArrayColumn slice(int from, int to) {
      return new Integers(Arrays.copyOfRange(values, from, to), empty.get(from, to));
    }

    @Override
    ColumnSample.Kind kind() {
      return ColumnSample.Kind.NUMBERS;
    }
  }

  /** Texts, each given by its position in a list. The position -1 is an empty cell. */
  static final class Coded extends ArrayColumn {
    private static final long serialVersionUID = 1;
    private final int[] codes;
    private final @Nullable String[] texts;
    private final ColumnSample.Kind kind;

    Coded(int[] codes, @Nullable String[] texts, ColumnSample.Kind kind) {
      this.codes = codes;
      this.texts = texts;
      this.kind = kind;
    }

    @Override
    @Nullable String cell(int row) {
      String text = codes[row] < 0 ? null : texts[codes[row]];
      return text == null || text.isEmpty() ? null : text;
    }

    @Override
    ArrayColumn slice(int from, int to) {
      @Nullable String[] used = new String[to - from];
      for (int row = from; row < to; row++) {
        used[row - from] = cell(row);
      }
      return new Coded(IntStream.range(0, used.length).toArray(), used, kind);
    }

    @Override
    ColumnSample.Kind kind() {
      return kind;
    }
  }
}
