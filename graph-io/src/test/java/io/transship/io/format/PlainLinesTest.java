package io.transship.io.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.transship.io.ReadOptions;
import io.transship.io.bind.Edge;
import io.transship.io.bind.EdgeBuffer;
import io.transship.io.bind.EdgeOptions;
import io.transship.io.bind.EdgeReader;
import io.transship.io.store.LocalStorage;
import io.transship.io.table.Table;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lines of plain numbers are read without strings, and must mean just what other lines do. */
class PlainLinesTest {
  private static final List<String> IDS =
      List.of("0", "7", "007", "-3", "2.0", "999999999999999999", "9999999999999999999");

  @TempDir Path folder;

  private Table open(String name, String text) throws IOException {
    return Tables.open(
        LocalStorage.INSTANCE,
        Files.writeString(folder.resolve(name), text).toString(),
        ReadOptions.DETECT);
  }

  private static List<Edge> edges(Table table) {
    EdgeReader reader = EdgeReader.forDistances(table.heading(), EdgeOptions.DETECT);
    List<Edge> edges = new ArrayList<>();
    table.forEach(row -> edges.add(reader.read(row)));
    return edges;
  }

  @Test
  void aBlankAtTheEndOfEachLineChangesNothing() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder text = new StringBuilder("src,dst,weight\n");
    for (int row = 0; row < 5000; row++) {
      String digits = Long.toString(random.nextLong(Long.MAX_VALUE) >> random.nextInt(63));
      int point = 1 + random.nextInt(digits.length());
      String weight =
          random.nextBoolean()
              ? digits
              : digits.substring(0, point) + "." + digits.substring(point);
      text.append(
              String.join(
                  ",", IDS.get(random.nextInt(IDS.size())), IDS.get(row % IDS.size()), weight))
          .append('\n');
    }

    assertThat(edges(open("plain.csv", text.toString())))
        .hasSize(5000)
        .isEqualTo(edges(open("padded.csv", text.toString().replace("\n", " \n"))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "edges.csv;src,dst,weight;1000,2000,12.5",
        "edges.gr;p sp 2000 200000;a 1000 2000 12"
      })
  void aRowAllocatesNothing(String name, String header, String line) throws IOException {
    int rows = 200_000;
    Table table = open(name, header + "\n" + (line + "\n").repeat(rows));
    EdgeReader reader = EdgeReader.forDistances(table.heading(), EdgeOptions.DETECT);
    EdgeBuffer edge = new EdgeBuffer();
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    long before = thread.getCurrentThreadAllocatedBytes();
    table.forEach(row -> reader.read(row, edge));

    assertThat(thread.getCurrentThreadAllocatedBytes() - before).isLessThan(4L * rows);
    assertThat(edge.dst().id()).isEqualTo(2000L);
  }
}
