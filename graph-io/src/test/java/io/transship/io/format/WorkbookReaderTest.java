package io.transship.io.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.transship.io.Loaded;
import io.transship.io.bind.EdgeOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every workbook here is a Zip64 archive. */
class WorkbookReaderTest {
  static final Map<String, String> WORKBOOK =
      new TreeMap<>(
          Map.of(
              "xl/workbook.xml",
              "<workbook xmlns:r='r'><sheets><sheet r:id='one'/></sheets></workbook>",
              "xl/_rels/workbook.xml.rels",
              "<Relationships><Relationship Id='one' Target='worksheets/s.xml'/></Relationships>",
              "xl/sharedStrings.xml",
              "<sst><si><t>src</t></si><si><r><t>É</t></r><r><t>vora</t></r></si></sst>",
              "xl/worksheets/s.xml",
              """
              <worksheet><sheetData><row r='1'><c r='A1' t='inlineStr'><is><t>Roads</t></is></c></row>
              <row r='3'><c r='B3' t='s'><v>0</v></c><c r='C3' t='str'><v>dst</v></c><c r='D3' t='str'><v>km</v></c></row>
              <row r='4'><c r='B4' t='s'><v>1</v></c><c r='C4'><v>7.0</v></c><c r='D4'><f>3/2</f><v>1.5</v></c></row>
              </sheetData></worksheet>
              """));

  private static final String CHART = "<chartsheet/>";

  @TempDir Path folder;

  /** A sheet from rows of cells between commas. A cell that begins with a tag is kept as XML. */
  private static String sheet(String... rows) {
    return Stream.of(rows)
        .map(
            row ->
                Stream.of(row.split(",", -1))
                    .map(
                        cell ->
                            cell.startsWith("<")
                                ? cell
                                : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>")
                    .collect(Collectors.joining("", "<row>", "</row>")))
        .collect(Collectors.joining("", "<worksheet><sheetData>", "</sheetData></worksheet>"));
  }

  /** A workbook as a program writes it, with sheets called S0, S1 and so on. */
  private Path book(String... sheets) throws IOException {
    Map<String, String> members = new TreeMap<>();
    StringBuilder tabs = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int i = 0; i < sheets.length; i++) {
      tabs.append("<sheet name='S#' r:id='r#'/>".replace("#", "" + i));
      links.append("<Relationship Id='r#' Target='s#.xml'/>".replace("#", "" + i));
      members.put("xl/s" + i + ".xml", sheets[i]);
    }
    members.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='http://purl.oclc.org/ooxml/officeDocument/relationships'><sheets>"
            + tabs
            + "</sheets><calcPr fullCalcOnLoad='1'/></workbook>");
    members.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    return Files.write(folder.resolve("plan #1.xlsx"), CompressionTest.zip(members));
  }

  @Test
  void aWorkbookReadsLikeItsCsv() throws IOException {
    Path file = Files.write(folder.resolve("a.xlsx"), CompressionTest.zip(WORKBOOK));
    assertThat(Loaded.of(file).shown()).containsExactly("Évora-7 1.5");
  }

  @Test
  void aSheetIsChosenByNameAndAChartIsPassedOver() throws IOException {
    Path file = book(CHART, sheet("src,dst", "a,b"), sheet("src,dst", "c,d"));
    Loaded first = Loaded.of(file);
    Loaded named = Loaded.of(Path.of(file + "#s2"));

    assertThat(first.shown()).containsExactly("a-b 1.0");
    assertThat(first.warnings()).singleElement().asString().contains("'S1', 'S2'", "#SHEET");
    assertThat(named.shown()).containsExactly("c-d 1.0");
    assertThat(named.warnings()).isEmpty();
    assertThatThrownBy(() -> Loaded.of(Path.of(file + "#Stock")))
        .hasMessageContaining("has no sheet 'Stock'. Its sheets are 'S0', 'S1', 'S2'.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "a,b,<c><f>A9*2</f><v></v></c>,x | cell C2 is a formula with no stored value",
        "a,b,<c><f>A9*2</f></c>,x | cell C2 is a formula with no stored value",
        "a,b,<c><f>A9*2</f><v>0</v></c>,x | cell C2 is a formula with no stored value",
        "<c t='e'><v>#N/A</v></c>,b,1,x | cell A2 holds the error '#N/A'",
        "a,<c t='e'><f>X()</f><v>#REF!</v></c>,1,x | cell B2 holds the error '#REF!'"
      })
  void aCellWithoutAUsableValueIsRefused(String row, String message) throws IOException {
    Path file = book(sheet("src,dst,capacity,note", row, "c,d,1,y"));
    assertThatThrownBy(() -> Loaded.forFlow(file, EdgeOptions.DETECT))
        .hasMessageContaining(message);
  }

  @Test
  void errorsInUnusedColumnsDatesAndEmptyResultsDoNoHarm() throws IOException {
    Path file =
        book(
            sheet(
                "src,dst,capacity,note",
                ",,t,",
                "a,b,<c t='str'><f>IF(1)</f><v></v></c>,<c t='e'><v>#N/A</v></c>",
                "b,c,4,<c t='d'><v>2024-01-31</v></c>",
                "Total,,4,"));
    Loaded loaded = Loaded.forFlow(file, EdgeOptions.DETECT);

    assertThat(loaded.edges())
        .map(edge -> edge.capacity())
        .containsExactly(Double.POSITIVE_INFINITY, 4.0);
    assertThat(loaded.warnings()).hasSize(2);
  }
}
