package io.transship.report;

import io.transship.io.result.ResultFolder;
import io.transship.io.result.WriteOptions;
import io.transship.io.table.Cells;
import io.transship.io.table.Ids;
import io.transship.io.table.Table;
import io.transship.operation.Backend;
import io.transship.result.Summary;
import java.util.List;
import java.util.function.Consumer;

/** A written result, whose tables are read row by row, with columns by name. */
record SavedResult(Backend backend, ResultFolder folder, Summary summary) {
  /** One row of a table. A column that the table lacks reads as an empty cell. */
  record Row(Cells cells, List<String> columns, boolean spreadsheetSafe) {
    boolean has(String column) {
      return columns.contains(column) && cells.get(columns.indexOf(column)) != null;
    }

    /** The cell as an id, without the apostrophe that kept a spreadsheet from running it. */
    Object id(String column) {
      Object id = has(column) ? cells.id(columns.indexOf(column), column) : "";
      return spreadsheetSafe && id instanceof String text && text.startsWith("'") && WriteOptions.looksLikeFormula(text)
          ? Ids.of(text.substring(1)) : id;
    }

    /** The cell as it was written. */
    String text(String column) {
      return has(column) ? String.valueOf(cells.get(columns.indexOf(column))) : "";
    }

    /** NaN if the cell is empty. */
    double number(String column) {
      return has(column) ? cells.optionalNumber(columns.indexOf(column), column) : Double.NaN;
    }
  }

  void forEach(String name, Consumer<Row> action) {
    Table table = backend.resultTable(folder, name);
    List<String> columns = table.heading().columns();
    Summary.Output output = summary.output();
    boolean safe = output != null && output.spreadsheetSafe();
    table.forEach(cells -> action.accept(new Row(cells, columns, safe)));
  }

  /**
   * Whether the result has a table.
   *
   * @param expected the answer for a result that is held in memory, whose summary lists no tables
   */
  boolean has(String name, boolean expected) {
    Summary.Output output = summary.output();
    return output == null ? expected : output.tables().contains(name);
  }
}
