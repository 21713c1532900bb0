package io.transship.io.bind;

import io.transship.io.table.ColumnSample;
import io.transship.io.table.Columns;
import io.transship.io.table.NameHint;
import io.transship.io.table.Role;
import io.transship.io.table.UnusedColumns;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides which unused columns of an edge table could change the answer, and what to advise for
 * each. Labels and geometries get no warning. Nor does a column whose use the user has already
 * settled, such as a second cost when the weight was chosen.
 */
final class EdgeColumnWarnings {
  private final Columns columns;
  private final @Nullable Boolean directedFlag;
  private final boolean forFlow;
  private final boolean weightOpen;

  /** The columns that could be the weight of a table in which none was found. */
  private final List<Integer> possibleWeights;

  EdgeColumnWarnings(Columns columns, @Nullable Boolean directedFlag, Purpose purpose) {
    this.columns = columns;
    this.directedFlag = directedFlag;
    this.forFlow = purpose.hasBounds();
    this.weightOpen = !columns.isChosen(Role.WEIGHT) && purpose != Purpose.MAX_FLOW;
    this.possibleWeights =
        weightOpen && columns.of(Role.WEIGHT) < 0
            ? columns.overlooked().stream().filter(this::mayBeWeight).toList()
            : List.of();
  }

  List<String> all() {
    // A format that fixes its weight also fixes what its other columns mean.
    if (columns.heading().graph().weight() != null) {
      return List.of();
    }
    List<String> warnings = new ArrayList<>();
    if (!possibleWeights.isEmpty()) {
      warnings.add(
          columns.heading().source()
              + " has no weight column, so every edge weighs 1. To use one of "
              + columns.names(possibleWeights)
              + ", give it to --weight-column.");
    }
    warnings.addAll(
        UnusedColumns.warnings(columns, c -> possibleWeights.contains(c) ? null : advice(c)));
    return warnings;
  }

  private boolean mayBeWeight(int column) {
    NameHint hint = hint(column);
    return hint == NameHint.COST
        || (hint == NameHint.NONE
            && columns.sample(column).kind() != ColumnSample.Kind.TRUTH_VALUES);
  }

  /** Gephi states the direction in a column that is only called Type. */
  private NameHint hint(int column) {
    return columns.sample(column).has("directed") ? NameHint.DIRECTION : columns.hint(column);
  }

  private @Nullable String advice(int column) {
    return switch (hint(column)) {
      case ID, CODE, GEOMETRY, LABEL -> null;
      case GROUP -> columns.sample(column).isConstant() ? null : UnusedColumns.GROUP_ADVICE;
      case DIRECTION -> directionAdvice();
      case REVERSE -> reverseAdvice(column);
      case LOWER_BOUND -> forFlow ? giveTo("a least flow", Role.MIN_FLOW) : null;
      case UPPER_BOUND -> forFlow ? giveTo("a capacity", Role.CAPACITY) : null;
      case COST -> weightOpen ? giveTo("the weight", Role.WEIGHT) : null;
      case STATUS ->
          "Every row is read as open. To close an edge, remove its row or give it the weight inf.";
      case NONE -> adviceByContent(column);
    };
  }

  private @Nullable String adviceByContent(int column) {
    return switch (columns.sample(column).kind()) {
      case EMPTY, TEXT -> null;
      case TRUTH_VALUES -> directionAdvice();
      case NUMBERS, UNKNOWN -> {
        if (forFlow) {
          yield "To use such a column, give it to "
              + (weightOpen ? "--weight-column, " : "")
              + "--capacity-column or --min-flow-column.";
        }
        // An unknown column is no rival to one that is called weight.
        int weight = columns.of(Role.WEIGHT);
        boolean certain = weight >= 0 && Role.key(columns.name(weight)).equals("weight");
        yield weightOpen && !certain ? giveTo("the weight", Role.WEIGHT) : null;
      }
    };
  }

  private @Nullable String directionAdvice() {
    boolean settled =
        directedFlag != null || columns.isChosen(Role.ONEWAY) || columns.of(Role.ONEWAY) >= 0;
    return settled ? null : giveTo("the direction of each row", Role.ONEWAY);
  }

  private @Nullable String reverseAdvice(int column) {
    String key = Role.key(columns.name(column));
    if (!key.matches(".*(cap|max|limit|upper).*")) {
      // With a reverse weight in use, another belongs to a cost that was not chosen.
      boolean settled =
          columns.isChosen(Role.REVERSE_WEIGHT) || columns.of(Role.REVERSE_WEIGHT) >= 0;
      return settled ? null : giveTo("the cost from dst to src", Role.REVERSE_WEIGHT);
    }
    if (!forFlow) {
      return null;
    }
    return directedFlag != null && directedFlag && columns.of(Role.REVERSE_WEIGHT) < 0
        ? "With --directed there is no arc from dst to src for it to bound. Leave out that flag, or"
            + " add --reverse-weight-column."
        : giveTo("the capacity from dst to src", Role.REVERSE_CAPACITY);
  }

  private static String giveTo(String use, Role role) {
    return "To use such a column as " + use + ", give it to " + role.flag() + ".";
  }
}
