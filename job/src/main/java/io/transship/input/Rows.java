package io.transship.input;

import io.transship.io.bind.Edge;
import java.io.Serializable;
import java.util.List;
import java.util.function.Predicate;

/** The rows of an edge table, for the parts of a result that need more than an engine keeps. */
public interface Rows {
  /** A test of rows that can be sent to executors. */
  interface Filter extends Predicate<Edge>, Serializable {}

  /** Brings the rows that pass a test to the driver, in the order of the input. */
  List<Edge> select(Filter filter);

  /** Rows that the driver holds already. */
  static Rows of(List<Edge> rows) {
    return filter -> rows.stream().filter(filter).toList();
  }
}
