package io.transship.verify;

import io.transship.io.table.Ids;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A row of a result's table, with each cell as text under its column's name. */
public record ResultRow(Map<String, @Nullable String> cells) {
  boolean has(String column) {
    return cells.containsKey(column);
  }

  /** The cell in the form that ids are compared in; empty if the cell is. */
  String id(String column) {
    return normal(cells.get(column));
  }

  /** The cell as a number; NaN if it is not one. */
  double number(String column) {
    try {
      return Double.parseDouble(String.valueOf(cells.get(column)));
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
  }

  /** A cell of the input or of a result as text, in which 2 and 2.0 are the same. */
  static String normal(@Nullable Object cell) {
    return cell == null
        ? ""
        : Ids.of((cell instanceof Float number ? (Object) number.doubleValue() : cell).toString())
            .toString();
  }
}
