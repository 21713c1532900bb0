package io.transship.python;

import io.transship.io.table.Cursor;
import io.transship.io.table.Ids;
import io.transship.io.table.Table;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Some consecutive rows of an {@link ArrayTable}. Reading their numbers allocates nothing. */
final class ArrayRows implements Table.Part {
  private static final long serialVersionUID = 1;
  private static final int QUOTED_CELLS = 4;

  private final String source;
  private final ArrayColumn[] columns;
  private final int from;
  private final int to;

  /** How many rows of the table come before the first cell of these columns. */
  private final int skipped;

  ArrayRows(String source, ArrayColumn[] columns, int from, int to, int skipped) {
    this.source = source;
    this.columns = columns;
    this.from = from;
    this.to = to;
    this.skipped = skipped;
  }

  @Override
  public Cursor open() {
    return new Cursor() {
      private int row = from - 1;

      @Override
      public boolean advance() {
        return ++row < to;
      }

      @Override
      public @Nullable Object get(int column) {
        return columns[column].cell(row);
      }

      @Override
      public long plainId(int column) {
        return columns[column].plainId(row);
      }

      @Override
      public double optionalNumber(int column, String name) {
        double value = columns[column].plainNumber(row);
        return Double.isNaN(value) ? Cursor.super.optionalNumber(column, name) : value;
      }

      @Override
      public String where() {
        return Stream.of(columns)
            .limit(QUOTED_CELLS)
            .map(column -> column.cell(row))
            .map(cell -> cell instanceof String ? Ids.quote(cell) : Objects.toString(cell, "NaN"))
            .collect(
                Collectors.joining(
                    ", ", source + ", the row at position " + (skipped + row) + " (", ")"));
      }

      @Override
      public void close() {}
    };
  }

  /** An executor is sent these rows alone, and not the whole columns. */
  private Object writeReplace() {
    ArrayColumn[] own =
        Stream.of(columns).map(column -> column.slice(from, to)).toArray(ArrayColumn[]::new);
    return new ArrayRows(source, own, 0, to - from, skipped + from);
  }
}
