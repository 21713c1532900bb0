package io.transship.io.table;

/** Moves through the rows of a table. Its cells are those of the current row. */
public interface Cursor extends Cells, AutoCloseable {
  /** Moves to the next row, and returns false if there is none. */
  boolean advance();

  @Override
  void close();
}
