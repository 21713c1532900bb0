package io.transship.engine.local;

import io.transship.certificate.FlowPlan;
import io.transship.input.VertexNames;
import io.transship.io.bind.Edge;
import io.transship.io.result.CsvWriter;
import io.transship.model.LeastFlows;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes rows of the table {@code flows}, with an edge id if the input has those. */
public record FlowRows(CsvWriter out, VertexNames names, boolean labelled) {
  /** Takes shipments that all have one edge id. */
  public FlowPlan.Shipments withLabel(@Nullable Object label) {
    return names.into(
        cells ->
            out.write(
                labelled ? Stream.concat(Stream.of(cells), Stream.of(label)).toArray() : cells));
  }

  /** Writes the flow on one row of the input: its least flow, and what the plan has left for it. */
  public void write(Edge row, int tail, int head, FlowPlan.Allocator flows) {
    double[] flow = {row.minFlow(), 0};
    LeastFlows.roomAbove(
        row,
        tail,
        head,
        (from, to, forward, backward, capacity) -> {
          double net = flows.take(from, to, forward, backward, capacity);
          flow[net > 0 ? 0 : 1] += Math.abs(net);
        });
    FlowPlan.Shipments rows = withLabel(row.label());
    rows.addIfPositive(tail, head, flow[0], row.forward());
    rows.addIfPositive(head, tail, flow[1], row.backward());
  }
}
