package io.transship.io.bind;

import io.transship.api.InputException;
import io.transship.io.table.Columns;
import io.transship.io.table.Heading;
import io.transship.io.table.Role;
import io.transship.io.table.Table;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The supply of each listed vertex: positive ships out, negative takes in. */
public final class Supplies {
  private final String source;
  private final List<String> warnings;
  private final Map<Object, Double> byId = new LinkedHashMap<>();

  /** Exact sums for repeated ids, so that neither row order nor rounding leaves a trace. */
  private final Map<Object, BigDecimal> repeated = new HashMap<>();

  private Supplies(Heading heading) {
    source = heading.source();
    warnings = heading.warnings();
  }

  public static Supplies read(Table table) {
    Heading heading = table.heading();
    Columns columns = new Columns(heading);
    boolean plain = !heading.named() && heading.columns().size() == 2;
    int supply = plain ? columns.take(1) : columns.find(Role.SUPPLY);
    int demand = columns.find(Role.DEMAND);
    if (supply < 0 && demand < 0) {
      throw columns.error(
          "has no supply or demand column",
          "Call the amounts supply (positive ships out) or demand (positive takes in).");
    }
    int named = columns.find(Role.ID);
    if (named < 0 && columns.free().size() != 1) {
      throw columns.error("has no id column", "Call the column of vertices id.");
    }
    int id = named >= 0 ? named : columns.free().get(0);
    boolean both = supply >= 0 && demand >= 0;
    Supplies supplies = new Supplies(heading);
    table.forEach(
        row -> {
          if (supply >= 0 && !(both && row.get(supply) == null)) {
            supplies.add(row.id(id, "id"), row.number(supply, "supply"));
          }
          if (demand >= 0 && !(both && row.get(demand) == null)) {
            supplies.add(row.id(id, "id"), -row.number(demand, "demand"));
          }
        });
    return supplies;
  }

  /** The supplies that the edge file itself holds, as DIMACS {@code .min} does. */
  public static Supplies within(Heading edges) {
    Table included = edges.facts().supplies();
    if (included == null) {
      throw new InputException(
          edges.source() + " holds no supplies. Add --supplies, with columns id and supply.");
    }
    return read(included);
  }

  public String source() {
    return source;
  }

  public List<String> warnings() {
    return byId.isEmpty() ? List.of(source + " lists no supplies.") : warnings;
  }

  public Map<Object, Double> byId() {
    return Collections.unmodifiableMap(byId);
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
