package io.transship.io.frame;

import io.transship.io.table.Cursor;
import io.transship.io.table.Ids;
import java.util.Iterator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the rows of a DataFrame. These have no line numbers, so messages quote their
 * values.
 */
final class FrameCursor implements Cursor {
  private final String source;
  private final Iterator<Row> rows;
  private Row row = RowFactory.create();

  FrameCursor(String source, Iterator<Row> rows) {
    this.source = source;
    this.rows = rows;
  }

  @Override
  public boolean advance() {
    boolean more = rows.hasNext();
    if (more) {
      row = rows.next();
    }
    return more;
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
    Object cell = row.get(column);
    return "".equals(cell) ? null : cell;
  }

  @Override
  public String where() {
    return IntStream.range(0, row.size())
        .filter(column -> !row.isNullAt(column))
        .limit(8)
        .mapToObj(column -> Ids.quote(row.get(column)))
        .collect(Collectors.joining(", ", source + ", the row (", ")"));
  }

  @Override
  public void close() {}
}
