package io.transship.io.bind;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One checked row of an edge table.
 *
 * @param forward the cost from src to dst; infinite if there is no such arc
 * @param backward the cost from dst to src; infinite if there is no such arc
 * @param capacity the most that may flow from src to dst; infinite if there is no bound
 * @param reverseCapacity the most that may flow from dst to src. It equals {@code capacity} unless
 *     the row has both arcs and bounds them differently
 * @param minFlow the least that must flow from src to dst
 * @param label the row's {@code edge_id}
 * @param group the row's value in the column of groups; null if it holds for every group
 * @param kept the cells that are passed on to the flows
 */
public record Edge(
    Object src,
    Object dst,
    double forward,
    double backward,
    double capacity,
    double reverseCapacity,
    double minFlow,
    @Nullable Object label,
    @Nullable Object group,
    List<@Nullable Object> kept)
    implements EdgeValues, Serializable {
  /** A row with no group, and nothing to pass on but its label. */
  public Edge(
      Object src,
      Object dst,
      double forward,
      double backward,
      double capacity,
      double reverseCapacity,
      double minFlow,
      @Nullable Object label) {
    this(src, dst, forward, backward, capacity, reverseCapacity, minFlow, label, null, List.of());
  }
}
