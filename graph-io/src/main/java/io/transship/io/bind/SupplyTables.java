package io.transship.io.bind;

import io.transship.api.InputException;
import io.transship.io.table.ColumnChoices;
import io.transship.io.table.Heading;
import io.transship.io.table.Table;
import java.util.List;

/**
 * The supplies of a flow before they are read.
 *
 * @param tables the tables that the user gave; none if the edge file holds the supplies
 * @param columns the columns that the user chose in them
 */
public record SupplyTables(List<Table> tables, ColumnChoices columns) {
  /** Reads the tables, or else the supplies in the edge file, as DIMACS {@code .min} has them. */
  public Supplies read(Heading edges) {
    if (!tables.isEmpty()) {
      return Supplies.read(tables, columns);
    }
    Table included = edges.graph().supplies();
    if (included == null) {
      throw new InputException(
          edges.source() + " holds no supplies. Add --supplies, with columns id and supply.");
    }
    return Supplies.read(List.of(included), columns);
  }
}
