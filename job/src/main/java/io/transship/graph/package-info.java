/**
 * Internal. Graphs that fit in memory, on flat arrays: lists of edges, trees, Dijkstra's search,
 * and sums and tests that allow for rounding.
 *
 * <p>Start at {@link io.transship.graph.EdgeList}. This package may use {@code error}.
 */
package io.transship.graph;
