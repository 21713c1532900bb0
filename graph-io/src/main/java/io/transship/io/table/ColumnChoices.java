package io.transship.io.table;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The columns that the user chose for some roles. Each is a name, a position from 1, or {@link
 * #NONE}. The columns of the other roles are detected by their names.
 */
public record ColumnChoices(Map<Role, String> byRole) {
  public static final ColumnChoices DETECT = new ColumnChoices(Map.of());

  /** Stands in place of a column to say that no column has the role. */
  public static final String NONE = "none";

  /**
   * These choices and one more.
   *
   * @param column null to detect the column
   */
  public ColumnChoices with(Role role, @Nullable String column) {
    Map<Role, String> all = new EnumMap<>(Role.class);
    all.putAll(byRole);
    all.compute(role, (same, earlier) -> column);
    return new ColumnChoices(all);
  }

  /** The choices by the titles of their roles, as the summary records them. */
  public Map<String, String> byTitle() {
    Map<String, String> titled = new LinkedHashMap<>();
    byRole.forEach((role, column) -> titled.put(role.title(), column));
    return titled;
  }

  public @Nullable String get(Role role) {
    return byRole.get(role);
  }
}
