package io.transship.io.frame;

import io.transship.io.table.Ids;
import io.transship.io.table.IteratorCursor;
import java.util.Iterator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    Object cell = peek(column);
    if (cell instanceof byte[]) {
      throw error("column " + (column + 1) + " is binary. Cast it to a string or a number.");
    }
    return cell;
  }

  @Override
  public @Nullable Object peek(int column) {
    Object cell = row().get(column);
    return "".equals(cell) ? null : cell;
  }

  @Override
  public String where() {
    return IntStream.range(0, row().size())
        .filter(column -> !row().isNullAt(column))
        .limit(8)
        .mapToObj(column -> Ids.quote(row().get(column)))
        .collect(Collectors.joining(", ", source + ", the row (", ")"));
  }
}
