package io.transship.solve;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/** Collects what a method reports about its work. */
public final class Statistics {
  private final Map<Statistic, Object> values = new EnumMap<>(Statistic.class);

  public void set(Statistic statistic, String value) {
    values.put(statistic, value);
  }

  public void set(Statistic statistic, Number value) {
    values.put(statistic, value);
  }

  /** Adds to a count. */
  public void add(Statistic statistic, long more) {
    values.merge(statistic, more, (before, added) -> (Long) before + more);
  }

  public boolean has(Statistic statistic) {
    return values.containsKey(statistic);
  }

  /** A copy of the values so far, each a String or a Number. */
  public Map<Statistic, Object> values() {
    return Collections.unmodifiableMap(new EnumMap<>(values));
  }
}
