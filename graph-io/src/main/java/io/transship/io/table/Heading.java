package io.transship.io.table;

import java.util.List;
import java.util.stream.Stream;

/**
 * What is known of a table before its rows are read.
 *
 * @param source how messages name the table
 * @param columns their names; positions from 1 if there is no header
 * @param named whether the columns have names
 * @param warnings guesses that the user should hear of
 */
public record Heading(
    String source,
    String format,
    List<String> columns,
    boolean named,
    GraphMetadata facts,
    List<String> warnings) {
  public static Heading of(String source, String format, List<String> columns) {
    return new Heading(source, format, columns, true, GraphMetadata.NONE, List.of());
  }

  public Heading with(GraphMetadata stated) {
    return new Heading(source, format, columns, named, stated, warnings);
  }

  public Heading warning(String warning) {
    List<String> all = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
    return new Heading(source, format, columns, named, facts, all);
  }
}
