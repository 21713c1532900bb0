package io.transship.operation;

import io.transship.method.FlowPlan;
import java.io.Serializable;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Turns vertices into the ids that tables show.
 *
 * @param integers whether every id is a Long
 */
public record Names(Lookup lookup, boolean integers) implements Serializable {
  /** The id of a vertex, which executors can ask for too. */
  public interface Lookup extends IntFunction<Object>, Serializable {}

  /** The id as a table holds it: a Long if all are, and otherwise text. */
  public Object cell(int vertex) {
    return integers ? lookup.apply(vertex) : lookup.apply(vertex).toString();
  }

  /** Turns shipments into rows of {@code src, dst, flow, weight}. */
  public FlowPlan.Shipments into(Consumer<Object[]> rows) {
    return (from, to, flow, weight) ->
        rows.accept(new Object[] {cell(from), cell(to), flow, weight});
  }

  /** A column of ids, empty where the vertex is negative. */
  Field column(String name, int[] vertices) {
    if (!integers) {
      return new Field.Texts(
          name,
          IntStream.of(vertices).mapToObj(v -> v < 0 ? null : cell(v)).toArray(String[]::new));
    }
    BitSet empty = new BitSet();
    IntStream.range(0, vertices.length).filter(row -> vertices[row] < 0).forEach(empty::set);
    return new Field.Integers(
        name, IntStream.of(vertices).mapToLong(v -> v < 0 ? 0 : (Long) cell(v)).toArray(), empty);
  }
}
