package io.transship.io.table;

import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A cursor over rows that an iterator supplies. A subclass says how to read the cells of a row. */
public abstract class IteratorCursor<R> implements Cursor {
  private final Iterator<R> rows;
  private @Nullable R row;

  protected IteratorCursor(Iterator<R> rows) {
    this.rows = rows;
  }

  /** The row that the cursor has advanced to. */
  protected final R row() {
    return Objects.requireNonNull(row);
  }

  @Override
  public final boolean advance() {
    boolean more = rows.hasNext();
    if (more) {
      row = rows.next();
    }
    return more;
  }

  @Override
  public final void close() {}
}
