package io.transship.engine.local;

import io.transship.certificate.FlowPlan;
import io.transship.input.VertexNames;
import io.transship.io.bind.Edge;
import io.transship.model.LeastFlows;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes rows of the table {@code flows}, with an edge id if the input has those. */
public record FlowRows(Consumer<Object[]> out, VertexNames names, boolean labelled) {
  /** Takes shipments that all have one edge id. */
  public FlowPlan.Shipments withLabel(@Nullable Object label) {
    return names.into(
        cells ->
            out.accept(
                labelled ? Stream.concat(Stream.of(cells), Stream.of(label)).toArray() : cells));
  }

  /** Writes the flow on one row of the input: its least flow, and what the plan has left for it. */
  public void write(Edge row, int tail, int head, FlowPlan.Allocator flows) {
    LeastFlows.listFlow(row, tail, head, flows, withLabel(row.label()));
  }
}
