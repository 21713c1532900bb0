package io.transship.spanner;

import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Pass;
import io.transship.pass.TopEdges;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * The state between two rounds of {@link BaswanaSen}, and the passes that read it. An edge is
 * covered once the spanner has a short enough path between its ends, and open until then.
 *
 * @param centre the centre of each vertex's cluster, or {@link #RETIRED} if it is in none
 * @param radius the weight of the edge by which each vertex last joined a cluster. No edge on its
 *     path to the centre is heavier, and its edges that are lighter are already covered
 */
record Clustering(int[] centre, double[] radius) implements Serializable {
  static final int RETIRED = -1;

  static Clustering singletons(int vertices) {
    return new Clustering(IntStream.range(0, vertices).toArray(), new double[vertices]);
  }

  int count() {
    return (int) IntStream.range(0, centre.length).filter(v -> centre[v] == v).count();
  }

  /** Whether an edge is still open, given that {@code vertex} has not retired. */
  boolean isOpen(int vertex, int other, double weight) {
    return centre[other] != RETIRED
        && centre[other] != centre[vertex]
        && weight >= radius[vertex]
        && weight >= radius[other];
  }

  /** The clusters once each unmarked vertex has followed its edge in {@code joins}, or retired. */
  Clustering after(boolean[] marked, EdgeList joins) {
    int[] next = IntStream.of(centre).map(c -> c != RETIRED && marked[c] ? c : RETIRED).toArray();
    double[] grown = radius.clone();
    for (int e = 0; e < joins.size(); e++) {
      next[joins.tail(e)] = centre[joins.head(e)];
      grown[joins.tail(e)] = joins.lighter(e);
    }
    return new Clustering(next, grown);
  }

  /**
   * For each vertex, the weight below which it must cover its edges in the round that led from
   * {@code before} to this clustering: 0 if its cluster is unchanged, infinite if it retired, and
   * otherwise the weight of the edge by which it joined its new cluster.
   */
  double[] reachIn(Clustering before) {
    return Vectors.of(
        centre.length,
        v ->
            centre[v] == before.centre[v]
                ? 0
                : centre[v] == RETIRED ? Double.POSITIVE_INFINITY : radius[v]);
  }

  /** For each vertex of an unmarked cluster, its lightest open edge to a marked one. */
  Pass<TopEdges.Picks> nearest(boolean[] marked) {
    return TopEdges.pass(
        1,
        (top, owner, edges, from, to) -> {
          if (centre[owner] == RETIRED || marked[centre[owner]]) {
            return;
          }
          double least = -top.threshold(owner);
          for (int e = from; e < to; e++) {
            int other = edges.other()[e];
            double weight = edges.lighter(e);
            if (weight <= least && isOpen(owner, other, weight) && marked[centre[other]]) {
              top.offer(owner, -weight, edges, e);
              least = weight;
            }
          }
        });
  }

  /**
   * For each vertex v, its lightest open edge to each cluster, if that weighs less than {@code
   * reach[v]}.
   */
  Pass<EdgeList> lightestBelow(double[] reach) {
    return (first, end) ->
        new Pass.Fold<>() {
          private final EdgeList kept = new EdgeList();
          private final Long2IntOpenHashMap positions = new Long2IntOpenHashMap();

          @Override
          public void add(int owner, EdgeBlock edges, int from, int to) {
            double below = reach[owner];
            if (below == 0 || centre[owner] == RETIRED) {
              return;
            }
            for (int e = from; e < to; e++) {
              double weight = edges.lighter(e);
              if (weight < below && isOpen(owner, edges.other()[e], weight)) {
                keep(owner, edges.other()[e], weight);
              }
            }
          }

          private void keep(int owner, int other, double weight) {
            long key = (long) owner << 32 | centre[other];
            int at = positions.getOrDefault(key, -1);
            if (at < 0) {
              positions.put(key, kept.size());
              kept.add(owner, other, weight);
            } else if (weight < kept.forward(at)
                || (weight == kept.forward(at) && other < kept.head(at))) {
              kept.set(at, owner, other, weight, weight, EdgeList.UNBOUNDED);
            }
          }

          @Override
          public EdgeList result() {
            return kept;
          }
        };
  }
}
