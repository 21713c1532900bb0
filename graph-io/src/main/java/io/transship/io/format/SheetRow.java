package io.transship.io.format;

import io.transship.io.table.Ids;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/**
 * One row of a sheet, as text.
 *
 * @param cells the cells up to the last that is not empty
 * @param faults for each cell that holds no usable value, what is wrong with it
 */
record SheetRow(int number, List<String> cells, Map<Integer, String> faults)
    implements Serializable {
  /** The text of a formula that has no stored value. */
  static final String NO_VALUE = "=";

  private static final Pattern ERROR = Pattern.compile("#(N/A|[A-Z_/0]+[!?])");

  /** Converts a row. In a workbook that awaits calculation, a formula's 0 is a placeholder. */
  static SheetRow of(Row row, boolean awaitsCalculation) {
    List<String> cells = new ArrayList<>();
    Map<Integer, String> faults = new HashMap<>();
    for (Cell cell : row) {
      String fault = cell == null ? null : fault(cell, awaitsCalculation);
      String text = cell == null ? "" : text(cell);
      if (cell == null || (text.isEmpty() && fault == null)) {
        continue;
      }
      while (cells.size() < cell.getColumnIndex()) {
        cells.add("");
      }
      if (fault != null) {
        faults.put(cells.size(), "cell " + cell.getAddress() + " " + fault);
      }
      cells.add(text.isEmpty() ? NO_VALUE : text);
    }
    return new SheetRow(row.getRowNum(), cells, faults.isEmpty() ? Map.of() : faults);
  }

  private static String text(Cell cell) {
    String text = Objects.requireNonNullElse(cell.getRawValue(), "").strip();
    boolean whole = cell.getValue() instanceof BigDecimal && text.endsWith(".0");
    return whole ? text.substring(0, text.length() - 2) : text;
  }

  private static @Nullable String fault(Cell cell, boolean awaitsCalculation) {
    String value = Objects.requireNonNullElse(cell.getRawValue(), "");
    if (cell.getFormula() != null
        && (value.isEmpty() || (awaitsCalculation && value.equals("0")))) {
      return "is a formula with no stored value. Open the workbook in a spreadsheet, recalculate"
          + " it, and save it again.";
    }
    boolean error =
        cell.getType() == CellType.ERROR
            || (cell.getType() == CellType.FORMULA && ERROR.matcher(value).matches());
    return error ? "holds the error " + Ids.quote(value) + ". Correct it or remove the row." : null;
  }
}
