package io.transship.io.table;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;

/**
 * A table that can be read without Spark, part by part, any number of times.
 *
 * @param parts pieces that can be read side by side, in the file's order
 */
public record Table(Heading heading, List<Part> parts) {
  /** A run of rows, which an executor can open by itself. */
  public interface Part extends Serializable {
    Cursor open();
  }

  public void forEach(Consumer<Cells> action) {
    for (Part part : parts) {
      try (Cursor cursor = part.open()) {
        while (cursor.advance()) {
          action.accept(cursor);
        }
      }
    }
  }
}
