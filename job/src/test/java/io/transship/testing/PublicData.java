package io.transship.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.transship.graph.EdgeList;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** The public data sets, read where they lie. Their one-off formats are converted here. */
public final class PublicData {
  private PublicData() {}

  public static Path home() {
    return Path.of(System.getProperty("transship.home", "."));
  }

  public static Path folder() {
    String named = System.getenv("TRANSSHIP_DATA");
    return (named != null ? Path.of(named) : home().resolve("../shared/data"))
        .toAbsolutePath()
        .normalize();
  }

  /** The words of each line of a file, which may be gzipped. */
  public static List<String[]> words(Path file) {
    try (InputStream raw = Files.newInputStream(file)) {
      InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw;
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.isBlank())
          .map(line -> line.strip().split("[\\s,]+"))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A road network with its own vertex numbers, and no supplies. */
  public static Instance roads(Path file) {
    String name = file.getFileName().toString();
    EdgeList edges = new EdgeList();
    for (String[] row : words(file)) {
      if (name.contains(".ddsg") && row.length == 4) {
        add(edges, row, 0, row[3].equals("1"));
      } else if (name.endsWith(".cedge") || row[0].equals("a")) {
        add(edges, row, 1, row[0].equals("a"));
      }
    }
    int vertices =
        1
            + IntStream.range(0, edges.size())
                .map(e -> Math.max(edges.tail(e), edges.head(e)))
                .max()
                .orElseThrow();
    return new Instance(edges, new double[vertices]);
  }

  private static void add(EdgeList edges, String[] row, int first, boolean oneWay) {
    double weight = Double.parseDouble(row[first + 2]);
    edges.add(
        Integer.parseInt(row[first]),
        Integer.parseInt(row[first + 1]),
        weight,
        oneWay ? EdgeList.NO_ARC : weight,
        EdgeList.UNBOUNDED);
  }
}
