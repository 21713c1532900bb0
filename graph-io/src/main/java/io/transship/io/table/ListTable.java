package io.transship.io.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table whose cells lie in memory, or are computed. */
public final class ListTable {
  private ListTable() {}

  /** Gives a cell, or null if it is empty. */
  public interface Source {
    @Nullable Object cell(long row, int column);
  }

  public static Table of(Heading heading, List<? extends List<?>> rows) {
    return of(heading, rows.size(), (row, column) -> rows.get((int) row).get(column));
  }

  /** The table cannot be sent to executors. */
  public static Table of(Heading heading, long rows, Source cells) {
    return new Table(
        heading,
        List.of(
            () ->
                new Cursor() {
                  private long row = -1;

                  @Override
                  public boolean advance() {
                    return ++row < rows;
                  }

                  @Override
                  public @Nullable Object get(int column) {
                    return cells.cell(row, column);
                  }

                  @Override
                  public String where() {
                    return heading.source() + ", row " + (row + 1);
                  }

                  @Override
                  public void close() {}
                }));
  }
}
