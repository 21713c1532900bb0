package io.transship.io.format;

import io.transship.api.InputException;
import io.transship.io.Limits;
import io.transship.io.ReadOptions;
import io.transship.io.store.InputFile;
import io.transship.io.store.InputFiles;
import io.transship.io.store.Storage;
import io.transship.io.table.Ids;
import io.transship.io.table.IteratorCursor;
import io.transship.io.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * Reads one sheet of an {@code .xlsx} workbook into memory. It is the sheet that the user named as
 * {@code FILE#SHEET}, or else the first visible one that has cells, which a chart does not.
 */
final class WorkbookReader {
  private static final int SAMPLE_ROWS = 2000;
  private static final long MOST_CELLS = Limits.UNPACKED_BYTES / 4;

  private WorkbookReader() {}

  static Table read(Storage storage, InputFile file, ReadOptions options) {
    WorkbookPackage unpacked;
    try {
      unpacked = WorkbookPackage.unpack(storage, file.entry());
    } catch (IOException e) {
      throw InputFiles.unreadable(file.entry().path(), e);
    }
    List<Sheet> sheets;
    List<SheetRow> rows;
    try (ReadableWorkbook book = new ReadableWorkbook(unpacked.open())) {
      sheets = file.member() == null ? withCells(book) : List.of(named(book, file, file.member()));
      rows = sheets.isEmpty() ? List.of() : rows(sheets.get(0), unpacked, file.source());
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) { // fastexcel fails in many ways on damaged XML.
      throw new InputException(
          file.entry().path() + " is not a sound .xlsx workbook. Save it again, or as CSV.", e);
    }
    if (sheets.size() < 2) {
      return table(file.source(), rows, options);
    }
    String warning =
        file.source()
            + " has several sheets; the first was read. To choose one of "
            + names(sheets.stream())
            + ", write "
            + file.entry().name()
            + "#SHEET.";
    try {
      Table table = table(file.source() + "#" + sheets.get(0).getName(), rows, options);
      return table.with(table.heading().withWarning(warning));
    } catch (InputException notATable) {
      throw new InputException(warning + " " + notATable.getMessage(), notATable);
    }
  }

  private static List<Sheet> withCells(ReadableWorkbook book) throws IOException {
    List<Sheet> sheets = new ArrayList<>();
    for (Sheet sheet : book.getSheets().toList()) {
      if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
        try (Stream<Row> rows = sheet.openStream()) {
          if (rows.anyMatch(row -> row.getPhysicalCellCount() > 0)) {
            sheets.add(sheet);
          }
        }
      }
    }
    return sheets;
  }

  /** The sheet with a name. As in a spreadsheet, letter case does not matter. */
  private static Sheet named(ReadableWorkbook book, InputFile file, String name) {
    return book.getSheets()
        .filter(sheet -> name.equalsIgnoreCase(sheet.getName()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    file.entry().path()
                        + " has no sheet "
                        + Ids.quote(name)
                        + ". Its sheets are "
                        + names(book.getSheets())
                        + "."));
  }

  private static String names(Stream<Sheet> sheets) {
    return sheets
        .limit(30)
        .map(sheet -> Ids.quote(String.valueOf(sheet.getName())))
        .collect(Collectors.joining(", "));
  }

  /** The rows that hold anything, all filled up to the same width. */
  private static List<SheetRow> rows(Sheet sheet, WorkbookPackage unpacked, String source)
      throws IOException {
    List<SheetRow> rows = new ArrayList<>();
    int width = 0;
    try (Stream<Row> stream = sheet.openStream()) {
      for (Iterator<Row> each = stream.iterator(); each.hasNext(); ) {
        SheetRow row = SheetRow.of(each.next(), unpacked.awaitsCalculation());
        if (!row.cells().isEmpty()) {
          rows.add(row);
        }
        width = Math.max(width, row.cells().size());
        if ((long) width * rows.size() > MOST_CELLS) {
          throw new InputException(
              source + " spans more than the limit of 16 million cells. Save it as CSV.");
        }
      }
    }
    for (SheetRow row : rows) {
      row.cells().addAll(Collections.nCopies(width - row.cells().size(), ""));
    }
    return rows;
  }

  private static Table table(String source, List<SheetRow> rows, ReadOptions options) {
    List<List<String>> sample = rows.stream().limit(SAMPLE_ROWS).map(SheetRow::cells).toList();
    TableLayout layout = TableLayout.of(source, sample, options.header(), false);
    List<SheetRow> data = data(rows, layout);
    return TotalsRow.leaveOut(
        data.isEmpty() ? List.of() : data.get(data.size() - 1).cells(),
        data.stream().limit(SAMPLE_ROWS).map(SheetRow::cells).toList(),
        layout,
        chosen -> table(source, data(rows, chosen), chosen));
  }

  private static Table table(String source, List<SheetRow> data, TableLayout layout) {
    return new Table(layout.heading(source, "xlsx"), List.of(() -> new Rows(source, data)));
  }

  /** A row with an error such as #N/A in its first cell is data, though it looks like a comment. */
  private static List<SheetRow> data(List<SheetRow> rows, TableLayout layout) {
    return rows.stream()
        .skip(layout.top())
        .filter(row -> row.faults().containsKey(0) || !layout.skips(row.cells()))
        .toList();
  }

  private static final class Rows extends IteratorCursor<SheetRow> {
    private final String source;

    Rows(String source, List<SheetRow> rows) {
      super(rows.iterator());
      this.source = source;
    }

    @Override
    public @Nullable Object get(int column) {
      String fault = row().faults().get(column);
      if (fault != null) {
        throw error(fault);
      }
      return peek(column);
    }

    /** A formula without a value counts as a number here, so that its column is not overlooked. */
    @Override
    public @Nullable Object peek(int column) {
      String cell = row().cells().get(column);
      if (cell.equals(SheetRow.NO_VALUE) && row().faults().containsKey(column)) {
        return 0;
      }
      return cell.isEmpty() ? null : cell;
    }

    @Override
    public String where() {
      return source + ", row " + row().number();
    }
  }
}
