package io.transship.io.frame;

import io.transship.io.table.Cells;
import io.transship.io.table.Ids;
import io.transship.io.table.IteratorCursor;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the rows of a DataFrame. These have no line numbers, so messages quote their
 * values.
 */
final class FrameCursor extends IteratorCursor<Row> {
  private final String source;

  FrameCursor(String source, Iterator<Row> rows) {
    super(rows);
    this.source = source;
  }

  @Override
  public @Nullable Object get(int column) {
    return refusingBinary(this, column);
  }

  @Override
  public @Nullable Object peek(int column) {
    Object cell = row().get(column);
    return "".equals(cell) ? null : cell;
  }

  @Override
  public String where() {
    return quoted(source, IntStream.range(0, row().size()).mapToObj(column -> row().get(column)));
  }

  static @Nullable Object refusingBinary(Cells row, int column) {
    Object cell = row.peek(column);
    if (cell instanceof byte[]) {
      throw row.error("column " + (column + 1) + " is binary. Cast it to a string or a number.");
    }
    return cell;
  }

  /** Names a row by its first few values. */
  static String quoted(String source, Stream<@Nullable Object> cells) {
    return cells
        .filter(Objects::nonNull)
        .limit(8)
        .map(Ids::quote)
        .collect(Collectors.joining(", ", source + ", the row (", ")"));
  }
}
