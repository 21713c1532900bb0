package io.transship.io.table;

/** A position in a table, which shows the cells of the row that it stands on. */
public interface Cursor extends Cells, AutoCloseable {
  /** Moves to the next row. False if there is none. */
  boolean advance();

  @Override
  void close();
}
