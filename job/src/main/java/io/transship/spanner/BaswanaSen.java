package io.transship.spanner;

import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import io.transship.graph.Vectors;
import io.transship.pass.Engine;
import io.transship.pass.Pass;
import io.transship.pass.TopEdges;
import java.util.List;

/**
 * Builds a spanner of stretch 2k - 1 in k passes, with O(k n^(1 + 1/k)) edges in expectation.
 *
 * <p>Every vertex starts as a cluster, and each round marks some clusters to survive. A vertex of
 * an unmarked cluster joins its nearest marked one, and keeps its lightest edge to each cluster
 * that is nearer still. If no marked cluster is adjacent, it keeps its lightest edge to every
 * adjacent cluster and retires, which means that it takes no part in later rounds.
 *
 * <p>Baswana and Sen, A simple and linear time randomized algorithm for computing sparse spanners
 * in weighted graphs, as restated in Becker, Forster, Karrenbauer and Lenzen, Near-optimal
 * approximate shortest paths and transshipment in distributed and streaming models (journal
 * version), section 5. Unlike the original, this deletes no edges: {@link Clustering} tells from
 * O(n) numbers which of them still matter. That also lets one pass finish a round and begin the
 * next.
 */
public final class BaswanaSen {
  private BaswanaSen() {}

  /** Chooses the clusters that survive a round, by their centres. */
  interface Marking {
    boolean[] mark(Clustering clustering, int round);
  }

  /** The number of rounds k = log2 n, for which the spanner has O(n log n) edges. */
  public static int defaultRounds(int vertices) {
    return Math.max(1, 32 - Integer.numberOfLeadingZeros(Math.max(1, vertices - 1)));
  }

  public static EdgeList randomised(Engine engine, int rounds, long seed) {
    int n = engine.stats().vertices();
    double survival = Math.pow(n, -1.0 / rounds);
    return build(
        engine,
        rounds,
        (clustering, round) -> {
          boolean[] marked = new boolean[n];
          for (int centre = 0; centre < n; centre++) {
            marked[centre] = Hashes.uniform(Hashes.mix(seed, round), centre) < survival;
          }
          return marked;
        });
  }

  /**
   * Builds the spanner without randomness. It takes twice the passes, and its size bound is larger
   * by at most a factor log n.
   */
  public static EdgeList deterministic(Engine engine, int rounds) {
    return build(engine, rounds, new HittingSet(engine, rounds));
  }

  private static EdgeList build(Engine engine, int rounds, Marking marking) {
    EdgeList spanner = new EdgeList();
    int n = engine.stats().vertices();
    Clustering clustering = Clustering.singletons(n);
    Pass<EdgeList> finishPrevious = clustering.lightestBelow(new double[n]);
    for (int round = 1; round < rounds && clustering.count() > 1; round++) {
      boolean[] marked = marking.mark(clustering, round);
      EdgeList joins =
          TopEdges.Picks.concat(
                  sweep(engine, round, finishPrevious, clustering.nearest(marked), spanner))
              .edges()
              .undirected();
      spanner.addAll(joins);
      Clustering next = clustering.after(marked, joins);
      finishPrevious = clustering.lightestBelow(next.reachIn(clustering));
      clustering = next;
    }
    Pass<EdgeList> retireAll =
        clustering.lightestBelow(Vectors.filled(n, Double.POSITIVE_INFINITY));
    sweep(engine, rounds, finishPrevious, retireAll, spanner).forEach(spanner::addAll);
    return spanner.distinct().sorted();
  }

  /** Runs two passes at once. The first's edges join the spanner, and the second's are returned. */
  private static <R> List<R> sweep(
      Engine engine, int round, Pass<EdgeList> first, Pass<R> second, EdgeList spanner) {
    List<Pass.Both<EdgeList, R>> ranges = engine.sweep("spanner round " + round, first.and(second));
    ranges.forEach(range -> spanner.addAll(range.first()));
    return ranges.stream().map(Pass.Both::second).toList();
  }
}
