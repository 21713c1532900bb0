package io.transship.io.format;

import io.transship.api.InputException;
import io.transship.io.Limits;
import io.transship.io.ReadOptions;
import io.transship.io.store.InputFiles;
import io.transship.io.store.Storage;
import io.transship.io.table.Cursor;
import io.transship.io.table.Table;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * The first sheet of an {@code .xlsx} workbook, read whole. It uses the JDK's zip and XML readers,
 * because the spreadsheet libraries need newer Apache Commons jars than Spark ships.
 */
final class WorkbookReader {
  private final String path;
  private final Map<String, byte[]> members = new HashMap<>();

  private WorkbookReader(String path) {
    this.path = path;
  }

  static Table read(Storage storage, String path, ReadOptions options) {
    try {
      WorkbookReader book = new WorkbookReader(path);
      book.unpack(storage);
      List<String> sheets = book.sheets();
      Table table = book.table(book.rows(sheets.get(0)), options);
      return sheets.size() == 1
          ? table
          : new Table(
              table.heading().warning(path + " has several sheets; the first was read."),
              table.parts());
    } catch (IOException e) {
      throw InputFiles.unreadable(path, e);
    } catch (XMLStreamException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new InputException(
          path + " is not a sound .xlsx workbook. Save it again, or as CSV.", e);
    }
  }

  private void unpack(Storage storage) throws IOException {
    int room = Limits.UNPACKED_BYTES;
    try (ZipInputStream zip = new ZipInputStream(storage.open(path, 0))) {
      for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
        byte[] content = zip.readNBytes(room + 1);
        room -= content.length;
        if (room < 0) {
          throw new InputException(
              path + " unpacks to more than the limit of 64 MB. Save it as CSV.");
        }
        members.put(entry.getName(), content);
      }
    }
  }

  /** The members that hold the sheets, in the order of their tabs. */
  private List<String> sheets() throws XMLStreamException {
    Map<String, String> targets = new HashMap<>();
    for (XMLStreamReader xml = open("xl/_rels/workbook.xml.rels"); next(xml, "Relationship"); ) {
      String target = attribute(xml, "Target");
      targets.put(
          attribute(xml, "Id"), target.startsWith("/") ? target.substring(1) : "xl/" + target);
    }
    List<String> sheets = new ArrayList<>();
    for (XMLStreamReader xml = open("xl/workbook.xml"); next(xml, "sheet"); ) {
      if (!attribute(xml, "state").toLowerCase(Locale.ROOT).contains("hidden")) {
        sheets.add(targets.getOrDefault(attribute(xml, "id"), ""));
      }
    }
    return sheets;
  }

  /** The cells of a sheet by row number. */
  private Map<Integer, List<String>> rows(String sheet) throws XMLStreamException {
    List<String> shared = new ArrayList<>();
    if (members.containsKey("xl/sharedStrings.xml")) {
      for (XMLStreamReader xml = open("xl/sharedStrings.xml"); next(xml, "si"); ) {
        shared.add(text(xml));
      }
    }
    Map<Integer, List<String>> rows = new TreeMap<>();
    List<String> row = new ArrayList<>();
    for (XMLStreamReader xml = open(sheet); next(xml, "row", "c"); ) {
      String reference = attribute(xml, "r");
      if (xml.getLocalName().equals("row")) {
        row = new ArrayList<>();
        rows.put(reference.isEmpty() ? rows.size() + 1 : Integer.parseInt(reference), row);
        continue;
      }
      String type = attribute(xml, "t");
      String text = text(xml);
      while (!text.isEmpty() && row.size() < column(reference)) {
        row.add("");
      }
      if (type.equals("s")) {
        text = shared.get(Integer.parseInt(text));
      } else if (type.isEmpty() || type.equals("n")) {
        text = text.replaceFirst("\\.0$", "");
      }
      if (!text.isEmpty() || reference.isEmpty()) {
        row.add(text.strip());
      }
    }
    return rows;
  }

  private Table table(Map<Integer, List<String>> sheet, ReadOptions options) {
    int width = sheet.values().stream().mapToInt(List::size).max().orElse(0);
    if ((long) width * sheet.size() > Limits.UNPACKED_BYTES / 4) {
      throw new InputException(
          path + " spans more than the limit of 16 million cells. Save it as CSV.");
    }
    sheet.values().forEach(row -> row.addAll(Collections.nCopies(width - row.size(), "")));
    List<List<String>> all = List.copyOf(sheet.values());
    TableLayout layout =
        TableLayout.of(path, all.subList(0, Math.min(all.size(), 2000)), options.header(), false);
    List.copyOf(sheet.keySet()).subList(0, layout.top()).forEach(sheet::remove);
    sheet.values().removeIf(layout::skips);
    String source = path;
    return new Table(layout.heading(path, "xlsx"), List.of(() -> new Rows(source, sheet)));
  }

  /** The position from 0 of the column in a reference such as AB12. */
  private static int column(String reference) {
    int column = 0;
    for (int i = 0;
        i < Math.min(3, reference.length()) && Character.isLetter(reference.charAt(i));
        i++) {
      column = 26 * column + reference.charAt(i) - 'A' + 1;
    }
    return column - 1;
  }

  /** The value and text runs inside the current element, without formulas and phonetic guides. */
  private static String text(XMLStreamReader xml) throws XMLStreamException {
    String element = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean phonetic = false;
    while (xml.next() != XMLStreamConstants.END_ELEMENT || !xml.getLocalName().equals(element)) {
      if (xml.isStartElement()) {
        phonetic |= xml.getLocalName().equals("rPh");
        if (!phonetic && List.of("t", "v").contains(xml.getLocalName())) {
          text.append(xml.getElementText());
        }
      }
    }
    return text.toString();
  }

  private XMLStreamReader open(String member) throws XMLStreamException {
    byte[] content = members.get(member);
    if (content == null) {
      throw new XMLStreamException("no " + member);
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    return factory.createXMLStreamReader(new ByteArrayInputStream(content));
  }

  private static boolean next(XMLStreamReader xml, String... names) throws XMLStreamException {
    while (xml.hasNext()) {
      if (xml.next() == XMLStreamConstants.START_ELEMENT
          && List.of(names).contains(xml.getLocalName())) {
        return true;
      }
    }
    return false;
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  private static final class Rows implements Cursor {
    private final String path;
    private final Iterator<Map.Entry<Integer, List<String>>> rows;
    private Map.Entry<Integer, List<String>> row = Map.entry(0, List.of());

    Rows(String path, Map<Integer, List<String>> sheet) {
      this.path = path;
      this.rows = sheet.entrySet().iterator();
    }

    @Override
    public boolean advance() {
      boolean more = rows.hasNext();
      if (more) {
        row = rows.next();
      }
      return more;
    }

    @Override
    public @Nullable Object get(int column) {
      String cell = row.getValue().get(column);
      return cell.isEmpty() ? null : cell;
    }

    @Override
    public String where() {
      return path + ", row " + row.getKey();
    }

    @Override
    public void close() {}
  }
}
