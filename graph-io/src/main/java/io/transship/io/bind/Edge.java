package io.transship.io.bind;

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
 */
public record Edge(
    Object src,
    Object dst,
    double forward,
    double backward,
    double capacity,
    double reverseCapacity,
    double minFlow,
    @Nullable Object label)
    implements EdgeValues {}
