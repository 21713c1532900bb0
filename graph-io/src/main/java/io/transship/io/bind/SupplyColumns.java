package io.transship.io.bind;

import io.transship.io.table.Cells;
import io.transship.io.table.ColumnChoices;
import io.transship.io.table.ColumnSample;
import io.transship.io.table.ColumnUsage;
import io.transship.io.table.Columns;
import io.transship.io.table.Heading;
import io.transship.io.table.NameHint;
import io.transship.io.table.Role;
import io.transship.io.table.UnusedColumns;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides which column of a table of supplies has which role, and warns about the others. */
final class SupplyColumns {
  private final Columns columns;

  /** The unused columns of text, any of which may name a product under a word that is not known. */
  private final List<Integer> textColumns;

  private final Map<Object, List<String>> firstTexts = new HashMap<>();

  /** The columns of text in which two rows of the same vertex differ. */
  private final Set<Integer> splitting = new HashSet<>();

  SupplyColumns(Heading heading, ColumnChoices choices) {
    columns = new Columns(heading, choices);
    columns.find(Role.SUPPLY);
    columns.find(Role.DEMAND);
    if (!hasAmounts() && heading.unnamedColumns() == 2 && !columns.isChosen(Role.SUPPLY)) {
      columns.bind(Role.SUPPLY, columns.of(Role.ID) == 1 ? 0 : 1);
    }
    if (!hasAmounts()) {
      throw columns.error(
          "has no supply or demand column",
          "Call the amounts supply (positive ships out) or demand (positive takes in), or give"
              + " them to --supply-column or --demand-column.");
    }
    if (columns.find(Role.ID) < 0) {
      columns.bind(Role.ID, onlyPossibleId());
    }
    textColumns =
        columns.overlooked().stream()
            .filter(c -> columns.sample(c).kind() == ColumnSample.Kind.TEXT)
            .filter(c -> columns.hint(c) == NameHint.NONE || isKindOfGoods(c))
            .toList();
  }

  int of(Role role) {
    return columns.of(role);
  }

  ColumnUsage usage() {
    return columns.usage(List.of(Role.ID, Role.SUPPLY, Role.DEMAND));
  }

  /** Notes the unused columns in which this row differs from the first row of its vertex. */
  void observe(Object vertex, Cells row) {
    if (textColumns.isEmpty()) {
      return;
    }
    List<String> texts = textColumns.stream().map(c -> Objects.toString(row.peek(c), "")).toList();
    List<String> first = firstTexts.putIfAbsent(vertex, texts);
    for (int i = 0; first != null && i < texts.size(); i++) {
      if (!first.get(i).equals(texts.get(i))) {
        splitting.add(textColumns.get(i));
      }
    }
  }

  /** The warnings about unused columns, once every row has been observed. */
  List<String> warnings() {
    return UnusedColumns.warnings(columns, this::advice);
  }

  private boolean hasAmounts() {
    return columns.of(Role.SUPPLY) >= 0 || columns.of(Role.DEMAND) >= 0;
  }

  private boolean isKindOfGoods(int column) {
    return Role.key(columns.name(column)).matches(".*(type|class|category|grade|unit|uom)");
  }

  private int onlyPossibleId() {
    List<Integer> free = columns.heading().named() ? columns.free() : columns.freeUnnamed();
    List<Integer> possible = free.size() == 1 ? free : free.stream().filter(this::mayBeId).toList();
    if (possible.size() != 1 || columns.isChosen(Role.ID)) {
      throw columns.error(
          "has no id column", "Call the column of vertices id, or give it to --id-column.");
    }
    return possible.get(0);
  }

  private boolean mayBeId(int column) {
    String key = Role.key(columns.name(column));
    return switch (NameHint.of(columns.name(column))) {
      case ID, CODE, NONE -> !key.isEmpty() && !key.equals("unnamed0");
      case LABEL -> !key.matches("(note|comment|remark|description)s?");
      default -> false;
    };
  }

  private @Nullable String advice(int column) {
    if (splitting.contains(column)) {
      return UnusedColumns.GROUP_ADVICE;
    }
    ColumnSample sample = columns.sample(column);
    return switch (columns.hint(column)) {
      case ID, CODE, GEOMETRY, LABEL, DIRECTION -> null;
      case GROUP -> sample.isConstant() ? null : UnusedColumns.GROUP_ADVICE;
      case STATUS -> "Every row counts. Remove the rows that should not.";
      case LOWER_BOUND, UPPER_BOUND ->
          "Only edges have bounds. To bound what passes through a vertex, split it into two and"
              + " join them by an edge with a capacity. If such a column is the amount itself, give"
              + " it to --supply-column or --demand-column.";
      case COST -> "Only edges have costs. To charge a cost at a vertex, add it to its edges.";
      case REVERSE, NONE ->
          sample.kind() == ColumnSample.Kind.NUMBERS || sample.kind() == ColumnSample.Kind.UNKNOWN
              ? "To use such a column as the amount, give it to --supply-column or --demand-column."
              : null;
    };
  }
}
