package io.transship.io.table;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * What is known about a table before its rows are read.
 *
 * @param source how messages name the table
 * @param columns the names of the columns; their positions from 1 if there is no header
 * @param named whether the table has a header
 * @param warnings the guesses made in opening the table that the user should hear of
 * @param samples what each column holds, by its position from 0
 */
public record Heading(
    String source,
    String format,
    List<String> columns,
    boolean named,
    GraphMetadata graph,
    List<String> warnings,
    IntFunction<ColumnSample> samples) {
  public static Heading of(String source, String format, List<String> columns) {
    return new Heading(
        source, format, columns, true, GraphMetadata.NONE, List.of(), c -> ColumnSample.UNKNOWN);
  }

  public Heading with(GraphMetadata declared) {
    return new Heading(source, format, columns, named, declared, warnings, samples);
  }

  public Heading withFormat(String name) {
    return new Heading(source, name, columns, named, graph, warnings, samples);
  }

  public Heading withColumns(List<String> names, boolean hasHeader) {
    return new Heading(source, format, names, hasHeader, graph, warnings, samples);
  }

  public Heading withSamples(IntFunction<ColumnSample> byPosition) {
    return new Heading(source, format, columns, named, graph, warnings, byPosition);
  }

  /** This heading with further warnings. */
  public Heading withWarnings(List<String> more) {
    List<String> all = Stream.concat(warnings.stream(), more.stream()).distinct().toList();
    return new Heading(source, format, columns, named, graph, all, samples);
  }

  public Heading withWarning(String warning) {
    return withWarnings(List.of(warning));
  }

  /**
   * How many columns are known by position alone. These come first, and any others are partition
   * columns, which are named by folders.
   */
  public int unnamedColumns() {
    return named ? 0 : (int) columns.stream().takeWhile(name -> name.matches("\\d+")).count();
  }
}
