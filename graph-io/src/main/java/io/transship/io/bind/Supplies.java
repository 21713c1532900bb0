package io.transship.io.bind;

import io.transship.io.table.ColumnChoices;
import io.transship.io.table.ColumnUsage;
import io.transship.io.table.Columns;
import io.transship.io.table.Heading;
import io.transship.io.table.Role;
import io.transship.io.table.Table;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The supply of each listed vertex, added up over one or more tables. A positive supply is shipped
 * out of the vertex, and a negative one is taken in.
 */
public final class Supplies {
  private final List<String> sources = new ArrayList<>();
  private final List<ColumnUsage> usage = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Map<Object, Double> byId = new LinkedHashMap<>();

  /** Exact sums for repeated ids, so that the total depends on neither row order nor rounding. */
  private final Map<Object, BigDecimal> repeated = new HashMap<>();

  private Supplies() {}

  public static Supplies read(Table table) {
    return read(List.of(table), ColumnChoices.DETECT);
  }

  /**
   * Adds up several tables, such as one of plants and one of customers. A chosen column applies to
   * the tables that have it, and at least one of them must.
   */
  public static Supplies read(List<Table> tables, ColumnChoices choices) {
    Supplies supplies = new Supplies();
    for (Table table : tables) {
      supplies.addAll(table, applicable(choices, table, tables));
    }
    return supplies;
  }

  /** How messages name the tables. */
  public String source() {
    return String.join(" or ", sources);
  }

  /** How the columns of each table were read. */
  public List<ColumnUsage> usage() {
    return List.copyOf(usage);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public Map<Object, Double> byId() {
    return Collections.unmodifiableMap(byId);
  }

  private static ColumnChoices applicable(ColumnChoices choices, Table table, List<Table> all) {
    ColumnChoices own = choices;
    for (Map.Entry<Role, String> choice : choices.byRole().entrySet()) {
      String column = choice.getValue();
      if (!has(table, column) && all.stream().anyMatch(other -> has(other, column))) {
        own = own.with(choice.getKey(), null);
      }
    }
    return own;
  }

  private static boolean has(Table table, String column) {
    return Columns.locate(table.heading(), column) >= 0;
  }

  private void addAll(Table table, ColumnChoices own) {
    Heading heading = table.heading();
    SupplyColumns columns = new SupplyColumns(heading, own);
    int supply = columns.of(Role.SUPPLY);
    int demand = columns.of(Role.DEMAND);
    int id = columns.of(Role.ID);
    boolean both = supply >= 0 && demand >= 0;
    boolean[] empty = {true};
    table.forEach(
        row -> {
          boolean supplies = supply >= 0 && !(both && row.get(supply) == null);
          boolean demands = demand >= 0 && !(both && row.get(demand) == null);
          if (!supplies && !demands) {
            return;
          }
          Object vertex = row.id(id, "id");
          if (supplies) {
            add(vertex, row.number(supply, "supply"));
          }
          if (demands) {
            add(vertex, -row.number(demand, "demand"));
          }
          columns.observe(vertex, row);
          empty[0] = false;
        });
    sources.add(heading.source());
    usage.add(columns.usage());
    warnings.addAll(heading.warnings());
    warnings.addAll(
        empty[0] ? List.of(heading.source() + " lists no supplies.") : columns.warnings());
  }

  private void add(Object id, double amount) {
    Double earlier = byId.putIfAbsent(id, amount);
    if (earlier != null) {
      BigDecimal sum =
          repeated.getOrDefault(id, BigDecimal.valueOf(earlier)).add(BigDecimal.valueOf(amount));
      repeated.put(id, sum);
      byId.put(id, sum.doubleValue());
    }
  }
}
