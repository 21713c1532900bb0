package io.transship.solve;

import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import io.transship.graph.Vectors;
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
    return Vectors.of(
        others.size(),
        e ->
            (others.tail(e) < others.head(e) ? 1 : -1)
                * upward.remove(Hashes.pair(others.tail(e), others.head(e))));
  }
}
