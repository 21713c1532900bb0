package io.transship.io.bind;

import io.transship.io.table.Role;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What the supplies say about the vertices of one problem, by id. A positive supply is shipped out
 * of its vertex, and a negative one is taken in.
 */
public final class Sites implements Serializable {
  private static final long serialVersionUID = 1;

  private final Map<Object, Double> supplies = new LinkedHashMap<>();
  private final Map<Object, Double> penalties = new LinkedHashMap<>();
  private final Map<Object, Double> throughputs = new LinkedHashMap<>();

  /** Exact sums for repeated ids, so that the total depends on neither row order nor rounding. */
  private final Map<Object, BigDecimal> repeated = new HashMap<>();

  public Map<Object, Double> supplies() {
    return Collections.unmodifiableMap(supplies);
  }

  /** The cost of each unit that stays unshipped or unmet, where any may. */
  public Map<Object, Double> penalties() {
    return Collections.unmodifiableMap(penalties);
  }

  /** The most that may enter a vertex, where there is such a bound. */
  public Map<Object, Double> throughputs() {
    return Collections.unmodifiableMap(throughputs);
  }

  /** Whether any vertex has a penalty or a throughput. */
  public boolean hasTerms() {
    return !penalties.isEmpty() || !throughputs.isEmpty();
  }

  public void add(Object id, double amount) {
    Double earlier = supplies.putIfAbsent(id, amount);
    if (earlier != null) {
      BigDecimal sum =
          repeated.getOrDefault(id, BigDecimal.valueOf(earlier)).add(BigDecimal.valueOf(amount));
      repeated.put(id, sum);
      supplies.put(id, sum.doubleValue());
    }
  }

  /** Sets a penalty or a throughput. False if an earlier row gave the vertex another. */
  boolean set(Role role, Object id, double value) {
    Double earlier = (role == Role.PENALTY ? penalties : throughputs).putIfAbsent(id, value);
    return earlier == null || earlier == value;
  }
}
