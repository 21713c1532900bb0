package io.transship.io.table;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * How the columns of a table were read, for the summary.
 *
 * @param used the name of each column that was used, by the title of its role
 * @param unused the names of the other columns
 */
public record ColumnUsage(Map<String, String> used, List<String> unused) implements Serializable {
  public static final ColumnUsage NONE = new ColumnUsage(Map.of(), List.of());
}
