package io.transship.operation;

import io.transship.certificate.FlowPlan;
import io.transship.graph.EdgeList;
import io.transship.input.LoadedGraph;
import io.transship.io.table.Ids;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;

/**
 * Warns when a flow runs backwards along a lane. A table whose rows all lead from one set of
 * vertices to another, such as from plants to customers, is probably meant to be one-way, although
 * tables are two-way by default.
 */
final class BackwardLanes implements FlowPlan.Shipments, Serializable {
  private static final long serialVersionUID = 1;
  private static final long NONE = Long.MAX_VALUE;

  private final BitSet destinations;

  /**
   * The least backward shipment so far, with its origin in the high half and its end in the low.
   */
  private long first = NONE;

  private BackwardLanes(BitSet destinations) {
    this.destinations = destinations;
  }

  /** The warning for a flow on a table that was read as two-way, if it needs one. */
  static List<String> warnings(String source, LoadedGraph graph, FlowPlan plan) {
    BitSet destinations = graph.scan().destinationSide(graph.ids());
    long first = destinations == null ? NONE : new BackwardLanes(destinations).find(graph, plan);
    if (first == NONE) {
      return List.of();
    }
    return List.of(
        source
            + " lists lanes from one set of ids to another, and the flow uses some backwards, as"
            + " from "
            + Ids.quote(graph.ids().id((int) (first >> 32)))
            + " to "
            + Ids.quote(graph.ids().id((int) first))
            + ". If the lanes are one-way, add --directed. If they are not, add --undirected.");
  }

  private long find(LoadedGraph graph, FlowPlan plan) {
    if (plan.implicit() != null) {
      return graph.engine().sweep("check lanes", plan.shipments(this)).stream()
          .mapToLong(found -> ((BackwardLanes) found).first)
          .min()
          .orElse(NONE);
    }
    EdgeList edges = plan.edges();
    for (int e = 0; e < edges.size(); e++) {
      int from = edges.origin(e, plan.amounts()[e]);
      addIfPositive(from, edges.other(e, from), Math.abs(plan.amounts()[e]), 0);
    }
    return first;
  }

  @Override
  public synchronized void add(int from, int to, double flow, double weight) {
    if (destinations.get(from)) {
      first = Math.min(first, (long) from << 32 | to);
    }
  }
}
