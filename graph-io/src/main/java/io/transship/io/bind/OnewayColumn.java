package io.transship.io.bind;

import io.transship.io.table.Cells;
import io.transship.io.table.Columns;
import io.transship.io.table.Ids;
import io.transship.io.table.Role;
import java.io.Serializable;
import java.util.Locale;

/**
 * A column that says for each row in which directions it may be used. It reads truth values, and
 * the values of OpenStreetMap, osm2pgrouting, Gephi and ArcGIS.
 *
 * @param inverted whether true means two-way, as in a column called {@code two_way}
 * @param geofabrik whether the values are those of Geofabrik's road exports: B is both ways, F is
 *     forward only, and T is backward only. Elsewhere T and F are true and false
 */
record OnewayColumn(int position, boolean inverted, boolean geofabrik) implements Serializable {
  /** What one cell says about its row. */
  enum Direction {
    FORWARD,
    BACKWARD,
    BOTH,
    UNSTATED
  }

  static OnewayColumn of(Columns columns, int position) {
    return new OnewayColumn(
        position,
        Role.key(columns.name(position)).matches("(is)?(two|both|bidirect|undirect).*"),
        columns.sample(position).has("b"));
  }

  Direction read(Cells row) {
    Object cell = row.get(position);
    if (cell == null) {
      return Direction.UNSTATED;
    }
    Direction ifTrue = inverted ? Direction.BOTH : Direction.FORWARD;
    Direction ifFalse = inverted ? Direction.FORWARD : Direction.BOTH;
    String value = Ids.of(cell).toString().strip().toLowerCase(Locale.ROOT);
    if (geofabrik && value.equals("b")) {
      return Direction.BOTH;
    }
    return switch (value) {
      case "true", "yes", "y", "1" -> ifTrue;
      case "false", "no", "n", "0" -> ifFalse;
      case "t" -> geofabrik ? Direction.BACKWARD : ifTrue;
      case "f" -> geofabrik ? Direction.FORWARD : ifFalse;
      case "directed", "forward", "ft" -> Direction.FORWARD;
      case "-1", "reverse", "reversed", "backward", "tf" -> Direction.BACKWARD;
      case "undirected", "mutual", "both", "reversible", "alternating" -> Direction.BOTH;
      case "unknown" -> Direction.UNSTATED;
      default ->
          throw row.error(
              "the direction "
                  + Ids.quote(cell)
                  + " is not true, false or -1. Correct it, or leave the column out with"
                  + " --oneway-column none.");
    };
  }
}
