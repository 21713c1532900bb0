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
 * The state between two rounds of {@link BaswanaSen}, and the passes that read it.
 *
 * @param centre the cluster of each vertex, or {@link #RETIRED}
 * @param radius the weight of the edge by which each vertex last joined a cluster. No edge on its
 *     way to the centre is heavier, and the spanner already covers its edges that are lighter
 */
record Clustering(int[] centre, double[] radius) implements Serializable {
  static final int RETIRED = -1;

  static Clustering singletons(int vertices) {
    return new Clustering(IntStream.range(0, vertices).toArray(), new double[vertices]);
  }

  int count() {
    return (int) IntStream.range(0, centre.length).filter(v -> centre[v] == v).count();
  }

  /** Whether the spanner has yet to cover an edge at a vertex that has not retired. */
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

  /** Below what weight each vertex had to cover its edges, on its way here from a round before. */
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
   * For each vertex, its lightest open edge to each cluster, if that weighs less than its reach.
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
