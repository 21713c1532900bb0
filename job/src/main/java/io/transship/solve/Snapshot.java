package io.transship.solve;

import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;

/**
 * The state of a method, from which it can resume or a later solve can start warm.
 *
 * @param edges the gathered graph of a flow, or the routes of shortest paths
 * @param flow the flow on those edges; empty if there is none
 * @param sharpness beta times the largest stretch, for a softmax method; otherwise 0
 * @param sameProblem whether it is a checkpoint of this very problem. If not, only the ends of its
 *     edges may be relied on, and its potentials prove no bound
 */
public record Snapshot(
    EdgeList edges, double[] flow, double[] potentials, double sharpness, boolean sameProblem) {
  /** Transfers this snapshot's flow to another list of edges, matching edges by their ends. */
  public double[] flowOn(EdgeList others) {
    Long2DoubleOpenHashMap upward = new Long2DoubleOpenHashMap(flow.length);
    for (int e = 0; e < flow.length; e++) {
      upward.addTo(
          Hashes.pair(edges.tail(e), edges.head(e)),
          edges.tail(e) < edges.head(e) ? flow[e] : -flow[e]);
    }
    double[] placed = new double[others.size()];
    for (int e = 0; e < placed.length; e++) {
      long pair = Hashes.pair(others.tail(e), others.head(e));
      double sign = others.tail(e) < others.head(e) ? 1 : -1;
      // What one of several parallel edges cannot carry is left for the next.
      placed[e] = others.clamped(e, sign * upward.get(pair));
      if (placed[e] != 0) {
        upward.addTo(pair, -sign * placed[e]);
      }
    }
    return placed;
  }
}
