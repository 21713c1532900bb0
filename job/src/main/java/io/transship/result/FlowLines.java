package io.transship.result;

import io.transship.api.InputException;
import io.transship.certificate.FlowPlan;
import io.transship.graph.EdgeList;
import io.transship.graph.Sizes;
import io.transship.graph.Vectors;
import io.transship.input.LoadedGraph;
import io.transship.input.Rows;
import io.transship.input.RowsBetween;
import io.transship.io.bind.Edge;
import io.transship.model.LeastFlows;
import io.transship.pass.Engine;
import io.transship.pass.Pass;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * A whole flow on the driver, least flows included, as one line for each arc that carries some.
 *
 * @param arcs each line's arc, in the direction of travel
 * @param rows each line's row of the input; empty if those were not needed
 */
public record FlowLines(EdgeList arcs, DoubleArrayList flows, List<Edge> rows)
    implements FlowPlan.Shipments, Serializable {
  private FlowLines() {
    this(new EdgeList(), new DoubleArrayList(), new ArrayList<>());
  }

  /** Lists a plan. The input is read again only for least flows, or if the rows are wanted. */
  public static FlowLines of(FlowPlan given, LoadedGraph graph, boolean withRows, Rows input) {
    FlowPlan plan = given.implicit() == null ? given : gathered(given, graph.engine());
    EdgeList edges = plan.edges();
    FlowLines lines = new FlowLines();
    if (!withRows && !graph.scan().hasLeastFlows()) {
      for (int e : FlowPlan.inOrderOfTravel(edges, plan.amounts())) {
        int from = edges.origin(e, plan.amounts()[e]);
        lines.add(
            from, edges.other(e, from), Math.abs(plan.amounts()[e]), edges.weightFrom(e, from));
      }
      return lines;
    }
    FlowPlan.Allocator allocator = plan.allocator();
    for (Edge row : input.select(RowsBetween.of(edges, graph.ids()))) {
      LeastFlows.listFlow(
          row, graph.ids().vertex(row.src()), graph.ids().vertex(row.dst()), allocator, lines);
      while (lines.rows.size() < lines.flows.size()) {
        lines.rows.add(row);
      }
    }
    if (!allocator.isSpent()) {
      throw new InputException("The edges changed since the solve. Cache or save them first.");
    }
    return lines;
  }

  @Override
  public void add(int from, int to, double flow, double weight) {
    arcs.add(from, to, weight, EdgeList.NO_ARC, EdgeList.UNBOUNDED);
    flows.add(flow);
  }

  /** A flow that is given by a formula, worked out on every edge. */
  private static FlowPlan gathered(FlowPlan plan, Engine engine) {
    Sizes.requireHeap("The flows on all edges", 100 * engine.stats().edges());
    List<FlowLines> ranges =
        engine.sweep("gather flows", new Listing(plan)).stream()
            .map(FlowLines.class::cast)
            .toList();
    return new FlowPlan(
        EdgeList.concat(ranges.stream().map(FlowLines::arcs).toList()),
        Vectors.concat(ranges.stream().map(range -> range.flows.toDoubleArray()).toList()),
        null);
  }

  private record Listing(FlowPlan plan) implements Pass<FlowPlan.Shipments> {
    @Override
    public Fold<FlowPlan.Shipments> open(int first, int end) {
      return plan.shipments(new FlowLines()).open(first, end);
    }
  }
}
