package io.transship.io.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.transship.api.InputException;
import io.transship.io.Loaded;
import io.transship.io.ReadOptions;
import io.transship.io.bind.Edge;
import io.transship.io.bind.EdgeOptions;
import io.transship.io.bind.EdgeReader;
import io.transship.io.bind.Supplies;
import io.transship.io.store.LocalStorage;
import io.transship.io.table.Table;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@SuppressWarnings("StringConcatToTextBlock") // A sample reads best on one line.
class GraphFormatsTest {
  static final Map<String, String> SAMPLES =
      new TreeMap<>(
          Map.of(
              "a.gr", "c roads\np sp 3 2\na 1 2 5\nc anywhere\na 2 3 0\n",
              "a.min", "p min 2 1\nn 1 4\nn 2 -4\na 1 2 1 9 5\n",
              "a.mtx",
                  "%%MatrixMarket matrix coordinate real symmetric\n% c\n3 3 2\n2 1 0\n3 1 .5\n",
              "a.graph", "% c\n4 2 011\n7 2 5\n8 1 5 4 6\n9\n1 2 6\n",
              "a.tntp",
                  "<NUMBER OF NODES> 2\n"
                      + "<NUMBER OF LINKS> 1\n"
                      + "<END OF METADATA>\n"
                      + "~ from to\n"
                      + " 1 2 900 7 0 0.15 4 ;\n",
              "out.a", "% asym unweighted\n% 1 2 2\n1 2 7 1234\n",
              "a.txt", "# Directed graph\n# FromNodeId\tToNodeId\n1\t2\n",
              "a.jsonl", "{\"src\":18446744073709551615,\"dst\":2}\n",
              "a.csv", "src,dst,weight\n\"a\",b,1.5\nb,c,2\n"));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "a.gr, 1>2 5.0|2>3 0.0",
    "a.min, 1>2 5.0",
    "a.mtx, 2-1 0.0|3-1 0.5",
    "a.graph, 1-2 5.0|2-4 6.0",
    "a.tntp, 1>2 0.0",
    "out.a, 1>2 1.0",
    "a.txt, 1>2 1.0",
    "a.jsonl, 18446744073709551615-2 1.0"
  })
  void eachFormatKeepsItsDirectionAndWeights(String name, String expected) throws IOException {
    assertThat(Loaded.of(Files.writeString(folder.resolve(name), SAMPLES.get(name))).shown())
        .containsExactly(expected.split("\\|", -1));
  }

  @Test
  void contentTellsTheFormatWhenTheNameDoesNot() throws IOException {
    for (String name : List.of("a.gr", "a.min", "a.mtx", "a.tntp", "a.jsonl")) {
      assertThat(Loaded.of(Files.writeString(folder.resolve("data"), SAMPLES.get(name))).shown())
          .isEqualTo(Loaded.of(Files.writeString(folder.resolve(name), SAMPLES.get(name))).shown());
    }
  }

  @Test
  void aMinFileBringsItsSuppliesAndBounds() throws IOException {
    Table table =
        Tables.open(
            LocalStorage.INSTANCE,
            Files.writeString(folder.resolve("a.min"), SAMPLES.get("a.min")).toString(),
            ReadOptions.DETECT);
    Supplies supplies = Supplies.within(table.heading());
    List<Edge> edges = new ArrayList<>();
    table.forEach(
        row ->
            edges.add(EdgeReader.forFlow(table.heading(), EdgeOptions.DETECT, supplies).read(row)));

    assertThat(supplies.byId()).containsExactly(Map.entry(1L, 4.0), Map.entry(2L, -4.0));
    assertThat(edges).containsExactly(new Edge(1L, 2L, 5, Double.POSITIVE_INFINITY, 9, 9, 1, null));
  }

  @Test
  void graphalyticsTakesIsolatedVerticesAndDirectionFromTheFilesBeside() throws IOException {
    Files.writeString(folder.resolve("g.e"), "1 2 0.5\n");
    Files.writeString(folder.resolve("g.properties"), "graph.g.directed = true\n");
    Loaded loaded = Loaded.of(Files.writeString(folder.resolve("g.v"), "1\n2\n3\n"));

    assertThat(loaded.shown()).containsExactly("1>2 0.5");
    assertThat(loaded.heading().facts().vertices()).containsExactly(1L, 2L, 3L);
  }

  @ParameterizedTest
  @CsvSource({
    "a.gr, p sp 99999999999 1|a 1 2 3, the limit is 500",
    "a.gr, p sp 400000000 1|a 1 2 3, Raise spark.driver.memory",
    "a.gr, p sp 2 1|a 1 3 3, line 2: vertex 3 is beyond the 2",
    "a.graph, 99999999999 1|2|1, the limit is 500",
    "a.mtx, %%MatrixMarket matrix array real general|1 1|2, expected '%%MatrixMarket matrix"
        + " coordinate'",
    "a.mtx, %%MatrixMarket matrix coordinate real general|2 3 1|1 2 1, square matrix",
    "out.a, % bip unweighted|1 1, bipartite"
  })
  void absurdHeadersAreRefusedAtOnce(String name, String text, String message) throws IOException {
    Path file = Files.writeString(folder.resolve(name), text.replace('|', '\n'));
    assertThatThrownBy(() -> Loaded.of(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aWorkbookReadsLikeItsCsv() throws IOException {
    Path file = Files.write(folder.resolve("a.xlsx"), zip(WORKBOOK));
    assertThat(Loaded.of(file).shown()).containsExactly("Évora-7 1.5");
  }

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

  static byte[] zip(Map<String, String> members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> member : members.entrySet()) {
        zip.putNextEntry(new ZipEntry(member.getKey()));
        zip.write(member.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
