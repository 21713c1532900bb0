package io.transship.io.bind;

import org.jspecify.annotations.Nullable;

/**
 * One checked row of an edge table.
 *
 * @param forward the cost from src to dst; infinite if there is no such arc
 * @param backward likewise from dst to src
 * @param capacity the most that may flow in each direction; infinite if unbounded
 * @param minFlow the least that must flow from src to dst
 * @param label the row's {@code edge_id}
 */
public record Edge(
    Object src,
    Object dst,
    double forward,
    double backward,
    double capacity,
    double minFlow,
    @Nullable Object label) {}
