package io.transship.io.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Words the warnings about columns that were left out although they could change the answer. */
public final class UnusedColumns {
  /** The advice for a column that splits a table into several problems. */
  public static final String GROUP_ADVICE =
      "Rows with different values there are treated as one problem. To keep them apart, give it to"
          + " --group-by, or solve each value on its own.";

  private UnusedColumns() {}

  /**
   * One warning for each different piece of advice, which names all the columns that it applies to.
   *
   * @param advice what the user can do about a column; null if the column needs no warning
   */
  public static List<String> warnings(Columns columns, IntFunction<@Nullable String> advice) {
    Map<String, List<Integer>> byAdvice = new LinkedHashMap<>();
    for (int column : columns.overlooked()) {
      String text = advice.apply(column);
      if (text != null) {
        byAdvice.computeIfAbsent(text, first -> new ArrayList<>()).add(column);
      }
    }
    List<String> warnings = new ArrayList<>();
    byAdvice.forEach(
        (text, group) ->
            warnings.add(
                columns.heading().source()
                    + (group.size() == 1 ? ": the column " : ": the columns ")
                    + columns.names(group)
                    + (group.size() == 1 ? " was" : " were")
                    + " not used. "
                    + text));
    return warnings;
  }
}
