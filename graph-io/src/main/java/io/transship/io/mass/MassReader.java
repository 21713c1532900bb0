package io.transship.io.mass;

import io.transship.api.InputException;
import io.transship.io.table.Columns;
import io.transship.io.table.Heading;
import io.transship.io.table.Ids;
import io.transship.io.table.Role;
import io.transship.io.table.Table;
import io.transship.io.text.NumberNotation;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table as points if it has a header, and as a matrix if it has none.
 *
 * @param kind overrides that
 * @param massColumn the column of masses, if not the usual one
 * @param otherMassColumn the other side's, which is no coordinate if this table has it too
 */
public record MassReader(
    @Nullable Kind kind, @Nullable String massColumn, @Nullable String otherMassColumn) {
  public static final MassReader DETECT = new MassReader(null, null, null);

  public enum Kind {
    MATRIX,
    POINTS
  }

  public Masses read(Table table) {
    Heading heading = table.heading();
    if (kind == Kind.POINTS || (kind == null && heading.named())) {
      return points(table);
    }
    int width = heading.columns().size();
    List<double[]> rows = new ArrayList<>();
    table.forEach(
        row ->
            rows.add(
                IntStream.range(0, width)
                    .mapToDouble(c -> row.number(c, "column " + (c + 1)))
                    .toArray()));
    if (kind == null && width <= 4 && rows.size() > 2 * width) {
      throw new InputException(
          heading.source()
              + " has no header, and could be a narrow matrix or a list of points. Add --as matrix"
              + " or --as points.");
    }
    return Picture.of(heading.source(), rows.toArray(double[][]::new), heading.warnings());
  }

  private Points points(Table table) {
    Heading heading = table.heading();
    Columns columns = new Columns(heading);
    int mass =
        massColumn == null
            ? columns.find(Role.MASS)
            : columns.chosen("--from-mass or --to-mass", massColumn);
    int id = columns.find(Role.ID);
    List<Integer> axes =
        numeric(
            table, columns.free().stream().filter(c -> mayBeCoordinate(columns.name(c))).toList());

    Set<Object> ids = new LinkedHashSet<>();
    List<double[]> rows = new ArrayList<>();
    table.forEach(
        row -> {
          Object name = id < 0 ? (Object) (rows.size() + 1L) : row.id(id, "id");
          if (!ids.add(name)) {
            throw row.error(
                "the id "
                    + Ids.quote(name)
                    + " stands twice. Give each point its own, or remove the column.");
          }
          double weight = mass < 0 ? 1 : row.number(mass, "mass");
          if (weight < 0) {
            throw row.error(
                "mass " + Ids.quote(weight) + " is negative. Masses must be 0 or more.");
          }
          rows.add(
              DoubleStream.concat(
                      axes.stream().mapToDouble(c -> row.number(c, columns.name(c))),
                      DoubleStream.of(weight))
                  .toArray());
        });
    if (axes.isEmpty()) {
      throw columns.error(
          rows.isEmpty() ? "has no points" : "has no numeric coordinates",
          "It needs a row for each point, with columns such as x and y.");
    }
    IntFunction<double[]> column = c -> rows.stream().mapToDouble(row -> row[c]).toArray();
    return new Points(
        heading.source(),
        List.copyOf(ids),
        axes.stream().map(columns::name).toList(),
        IntStream.range(0, axes.size()).mapToObj(column).toArray(double[][]::new),
        column.apply(axes.size()),
        heading.warnings());
  }

  /** pandas writes its row numbers under no name, and reads them back as "Unnamed: 0". */
  private boolean mayBeCoordinate(String name) {
    String key = Role.key(name);
    return !key.isEmpty()
        && !key.equals("unnamed0")
        && !(otherMassColumn != null && key.equals(Role.key(otherMassColumn)));
  }

  /** Those of which at least half the cells are numbers. In such a column the others are errors. */
  private static List<Integer> numeric(Table table, List<Integer> columns) {
    int[] numbers = new int[table.heading().columns().size()];
    int[] rows = {0};
    table.forEach(
        row -> {
          rows[0]++;
          for (int c : columns) {
            Object cell = row.get(c);
            numbers[c] +=
                cell instanceof Number || (cell != null && NumberNotation.isNumber(cell.toString()))
                    ? 1
                    : 0;
          }
        });
    return columns.stream().filter(c -> numbers[c] > 0 && 2L * numbers[c] >= rows[0]).toList();
  }
}
