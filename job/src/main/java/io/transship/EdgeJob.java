package io.transship;

import io.transship.io.bind.EdgeOptions;
import io.transship.io.table.Role;

/**
 * A job on an edge table. Columns are found by their usual names unless they are chosen here, by
 * name or by position from 1. The name {@code "none"} switches a detected column off.
 *
 * @param <J> the kind of job
 */
public abstract class EdgeJob<J extends EdgeJob<J>> extends Job<J> {
  private EdgeOptions options = EdgeOptions.DETECT;

  EdgeJob() {}

  /** Reads each row as an arc from src to dst. */
  public J directed() {
    options = options.withDirected(true);
    return self();
  }

  /** Lets each edge be used both ways, at the weight of its lighter direction. */
  public J undirected() {
    options = options.withDirected(false);
    return self();
  }

  public J srcColumn(String column) {
    return choose(Role.SRC, column);
  }

  public J dstColumn(String column) {
    return choose(Role.DST, column);
  }

  /** A column, or {@code "none"} for a weight of 1 on every edge. */
  public J weightColumn(String column) {
    return choose(Role.WEIGHT, column);
  }

  /** The cost from dst to src. */
  public J reverseWeightColumn(String column) {
    return choose(Role.REVERSE_WEIGHT, column);
  }

  /** Marks each row as an arc (true), as the reverse arc (-1), or as two-way (false). */
  public J onewayColumn(String column) {
    return choose(Role.ONEWAY, column);
  }

  /** The most that may flow on an edge. Only a flow uses it. */
  public J capacityColumn(String column) {
    return choose(Role.CAPACITY, column);
  }

  /** The most that may flow from dst to src. Only a flow uses it. */
  public J reverseCapacityColumn(String column) {
    return choose(Role.REVERSE_CAPACITY, column);
  }

  /** The least that must flow from src to dst. Only a flow uses it. */
  public J minFlowColumn(String column) {
    return choose(Role.MIN_FLOW, column);
  }

  /** The ids of the edges, which a flow passes on to its table of flows. */
  public J edgeIdColumn(String column) {
    return choose(Role.EDGE_ID, column);
  }

  final EdgeOptions columns() {
    return options;
  }

  private J choose(Role role, String column) {
    options = options.with(role, column);
    return self();
  }
}
