package io.transship.input;

import io.transship.certificate.FlowPlan;
import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * Turns vertices into the ids that tables show.
 *
 * @param integers whether every id is a Long
 */
public record VertexNames(Lookup lookup, boolean integers) implements Serializable {
  /** A function from a vertex to its id that can be sent to executors. */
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
}
