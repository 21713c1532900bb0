package io.transship.io.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.transship.api.InputException;
import io.transship.io.Limits;
import io.transship.io.Loaded;
import io.transship.io.ReadOptions;
import io.transship.io.bind.EdgeOptions;
import io.transship.io.bind.Supplies;
import io.transship.io.store.LocalStorage;
import io.transship.io.table.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("StringConcatToTextBlock") // Line ends are under test, so they are spelt out.
class CsvReaderTest {
  private static final List<String> CLEAN = List.of("Évora-New York 1.5", "New York-c 1200.0");

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("edges.csv"), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "src,dst,weight\nÉvora,New York,1.5\nNew York,c,1200",
        "\uFEFFSource,TARGET,Cost (EUR)\r\nÉvora,New York,1.5\r\nNew York,c,1.2e3\r\n",
        "from;to;length\rÉvora;New York;1,5\rNew York;c;1.200\r",
        "sep=;\nu;v;distance\nÉvora;New York;1,5\nNew York;c;1 200\n",
        "src\tdst\tweight\nÉvora\tNew York\t1.5\nNew York\tc\t1,200\n",
        "Roads of 2024,,\n,,\nsrc,dst,weight\n\nÉvora,New York,1.5\n,,\nNew York,c,1200\n\n",
        "\"src\", \"dst\", \"weight\"\n"
            + " \"Évora\" , New York ,\"1.5\"\n"
            + "New York,\"c\",\"1,200.0\"\n",
        "src,dst,note,weight\n"
            + "Évora,New York,\"two\n"
            + "lines, \"\"quoted\"\"\",1.5\n"
            + "New York,c,5\" pipe,1200\n",
        ",src,dst,weight\n0,Évora,New York,1.5\n,src,dst,weight\n1,New York,c,1200,\n",
        "# exported today\n# src,dst,weight\nÉvora,New York,1.5\n# a remark\nNew York,c,1200\n",
        "Évora,New York,1.5\nNew York,c,1200\n",
        "```csv\nsrc,dst,weight\nÉvora,New York,1.5\nNew York,c,1200\n```\n",
        "Évora   \"New York\"\t1.5\n\"New York\" c 1200\n",
        "{\"src\":\"Évora\",\"dst\":\"New York\",\"weight\":1.5}\n\n"
            + "{\"weight\":1200,\"dst\":\"c\",\"src\":\"New York\"}"
      })
  void tablesAsPeopleSaveThem(String text) throws IOException {
    assertThat(Loaded.of(file(text)).shown()).isEqualTo(CLEAN);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void encodingsAreDetectedInsideGzipToo(String charset) throws IOException {
    Path file = folder.resolve("edges.csv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(
          "src,dst,weight\nÉvora,New York,1.5\nNew York,c,1200\n"
              .getBytes(Charset.forName(charset)));
    }
    Loaded loaded = Loaded.of(file);

    assertThat(loaded.shown()).isEqualTo(CLEAN);
    assertThat(loaded.heading().warnings()).hasSize(charset.startsWith("windows") ? 1 : 0);
  }

  @Test
  void aCodePageAndADecimalMarkCanBeStated() throws IOException {
    Path file =
        Files.write(
            folder.resolve("edges.csv"),
            "src;dst;km\nŁódź;b;1.250\n".getBytes(Charset.forName("windows-1250")));

    assertThat(
            Loaded.of(file, new ReadOptions(null, "windows-1250", '.', null), EdgeOptions.DETECT)
                .shown())
        .containsExactly("Łódź-b 1.25");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      value = {
        "src,dst,weight|#java,#spark,2|#spark,x,1 = #java-#spark 2.0|#spark-x 1.0",
        "u v 3|v w 4 = u-v 3.0|v-w 4.0",
        "Ends,Ends,Values|src,dst,km|a,b,2 = a-b 2.0",
        "1 2 0,5|2 3 1,25 = 1-2 0.5|2-3 1.25",
        "ann,bob|bob,cy = ann-bob 1.0|bob-cy 1.0",
        "id,source,target,cost,reverse_cost,length|1,1,2,3,-1,9|2,2,3,4,5,9 = 1>2 3.0|2-3 4.0/5.0",
        "src,dst,weight,reverse_weight|a,b,1,|b,c,2,2 = a>b 1.0|b-c 2.0",
        "src,dst,cost,weight|a,b,1,2 = a-b 2.0",
        "src,dst,weight|1,2,1|#N/A,3,5|#2,3,1 = 1-2 1.0|#N/A-3 5.0",
        "src,dst,weight|a,b,1|b,total,1 = a-b 1.0|b-total 1.0",
        "src,dst,weight|2.0,3.00,1|1.000,2.5,1 = 2-3 1.0|1.000-2.5 1.0",
        "start,end,10|start,a,1 = start-end 10.0|start-a 1.0",
        "src,dst,weight|192.168.100.200,192.168.100.201,12.345 = 192.168.100.200-192.168.100.201"
            + " 12.345"
      })
  void rowsThatLookLikeSomethingElseAreKept(String text, String expected) throws IOException {
    assertThat(Loaded.of(file(text.replace('|', '\n'))).shown())
        .containsExactly(expected.split("\\|", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      value = {
        "src,dst,weight|a,b,1,5|b,c,2 = line 2: the row has 4 fields where the table has 3",
        "src,dst,weight|a,b,1|b,c = line 3: the row ends after field 2",
        "src,dst,weight,note|a,b,1,\"open|b,c,2,x = line 2: a quote opens and does not close",
        "src,dst,weight|a,b,1|b,c,2|Total,,4 = line 4: dst is empty",
        "src,dst,weight|a,b,km|b,c,2 = line 2: weight 'km' is not a number",
        "src,dst,weight|1,2,n/a|2,3,2 = line 2: weight 'n/a' is not a number",
        "src,dst,weight|a,b,$1|b,c,€2 = mixes $ and €",
        "src,dst,weight|a,b,1e999 = beyond the limit of 1e100",
        "src,dst,weight|a,,1 = line 2: dst is empty",
        "src;dst;weight|a;b;1.234 = Say which with --decimal-mark",
        "src,dst,cost,length|a,b,1,2 = which is the weight, of 'cost', 'length'?",
        "src,dst,weight,Weight|a,b,1,2 = two columns called 'weight'",
        "person,friend|ann,bob = Add --header or --no-header",
        "0 1 2 3.5|1 2 3 4.5 = Give positions from 1",
        "src,dst,weight,reverse_weight|a,b,1,-1 = reverse weight '-1.0' is negative"
      })
  void whatIsWrongOrAmbiguousIsNamed(String text, String message) throws IOException {
    Path file = file(text.replace('|', '\n'));
    assertThatThrownBy(() -> Loaded.of(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      value = {
        "src,dst,weight|,,km|a,b,1|b,c,2 = for a row of units",
        "src,dst,weight|(id),(id),[EUR/t]|a,b,1|b,c,2 = for a row of units",
        "src,dst,weight|-,-,USD per ton|a,b,1|b,c,2 = for a row of units",
        "src,dst,weight|a,b,1|b,c,2|Total,,3|,, = is the sum of the rows above it",
        "src;dst;weight|a;b;1,00 €|b;c;2,00 €|;Summe;3,00 € = is the sum of the rows above it",
        "src,dst,weight|a,b,1|b,c,2|,,3 = is the sum of the rows above it"
      })
  void unitsAndTotalsAreLeftOutWithAWarning(String text, String warning) throws IOException {
    Loaded loaded = Loaded.of(file(text.replace('|', '\n')));

    assertThat(loaded.shown()).containsExactly("a-b 1.0", "b-c 2.0");
    assertThat(loaded.warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void theTotalsOfALongTableAreFound() throws IOException {
    String rows = "a,b,1.5\n".repeat(10_000);
    assertThat(Loaded.of(file("src,dst,weight\n" + rows + "TOTAL,,\"15,000.00\"\n")).edges())
        .hasSize(10_000);
  }

  @Test
  void aLargeFileIsReadInPartsAndErrorsKeepTheirLine() throws IOException {
    int rows = 1_200_000;
    Path file =
        file(
            IntStream.range(0, rows)
                .mapToObj(i -> i + "," + (i + 1) + ",1\r\n")
                .collect(Collectors.joining("", "src,dst,weight\r\n", "")));

    assertThat(Tables.open(LocalStorage.INSTANCE, file.toString(), ReadOptions.DETECT).parts())
        .hasSizeGreaterThan(1);
    assertThat(Loaded.of(file).edges().stream().mapToLong(edge -> (Long) edge.src()).toArray())
        .isEqualTo(LongStream.range(0, rows).toArray());
    Files.writeString(file, "x,y,-1\r\n", StandardOpenOption.APPEND);
    assertThatThrownBy(() -> Loaded.of(file)).hasMessageContaining("line " + (rows + 2) + ":");
  }

  @Test
  void anEndlessLineIsRefused() throws IOException {
    Path file = file("a".repeat(Limits.LINE_LENGTH + 1));
    assertThatThrownBy(() -> Loaded.of(file)).hasMessageContaining("line 1: longer than the limit");
  }

  @Test
  void aFolderOfPartsIsOneTable() throws IOException {
    Files.writeString(folder.resolve("part-0.csv"), "src,dst\n1,2\n");
    Files.writeString(folder.resolve("part-1.csv"), "src,dst\n2,3\n");
    Files.writeString(folder.resolve("_SUCCESS"), "");

    assertThat(Loaded.of(folder).shown()).containsExactly("1-2 1.0", "2-3 1.0");
    assertThat(Loaded.of(folder.resolve("*-1.csv")).shown()).containsExactly("2-3 1.0");
  }

  @Test
  void repeatedSuppliesAddUpExactly() throws IOException {
    Table table =
        Tables.open(
            LocalStorage.INSTANCE,
            file("Node,Demand\na,0.1\na,0.2\nb,2\na,-0.3\n").toString(),
            ReadOptions.DETECT);

    assertThat(Supplies.read(table).byId())
        .containsExactly(Map.entry("a", 0.0), Map.entry("b", -2.0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "crew,job,hours,note\nRed,Roof,3,runs from Avon to Bath\n",
        "Moves from plants to shops\ncrew,job,hours,note\nRed,Roof,3,\n"
      })
  void wordsInANoteOrATitleAreNoHeader(String text) throws IOException {
    assertThat(
            Tables.open(LocalStorage.INSTANCE, file(text).toString(), ReadOptions.DETECT)
                .heading()
                .columns())
        .containsExactly("crew", "job", "hours", "note");
  }

  @Test
  void aSingleColumnMayEndInASeparator() throws IOException {
    assertThat(
            Tables.open(
                    LocalStorage.INSTANCE,
                    file("id,\nPorto,\nFaro,\n").toString(),
                    ReadOptions.DETECT)
                .heading()
                .columns())
        .startsWith("id");
  }
}
