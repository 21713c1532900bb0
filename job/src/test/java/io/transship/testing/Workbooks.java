package io.transship.testing;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Writes the least that a reader takes for an Excel workbook. */
public final class Workbooks {
  private Workbooks() {}

  /** Each sheet is given by name, with commas between its cells and bars between its rows. */
  public static Path write(Path file, Map<String, String> sheets) throws IOException {
    StringBuilder names = new StringBuilder();
    StringBuilder links = new StringBuilder();
    try (java.nio.file.FileSystem book = FileSystems.newFileSystem(file, Map.of("create", true))) {
      Files.createDirectories(book.getPath("xl/_rels"));
      for (String name : sheets.keySet()) {
        names.append("<sheet name='%1$s' r:id='%1$s'/>".formatted(name));
        links.append("<Relationship Id='%1$s' Target='%1$s.xml'/>".formatted(name));
        Files.writeString(
            book.getPath("xl/" + name + ".xml"),
            "<sheetData>" + rows(sheets.get(name)) + "</sheetData>");
      }
      Files.writeString(
          book.getPath("xl/workbook.xml"),
          "<workbook xmlns:r='r'><sheets>" + names + "</sheets></workbook>");
      Files.writeString(
          book.getPath("xl/_rels/workbook.xml.rels"),
          "<Relationships>" + links + "</Relationships>");
    }
    return file;
  }

  private static String rows(String table) {
    String cells = table.replaceAll("[^,|]+", "<c t='str'><v>$0</v></c>").replace(",", "");
    return "<row>" + cells.replace("|", "</row><row>") + "</row>";
  }
}
