package io.transship.method.becker;

import io.transship.graph.Adjacency;
import io.transship.graph.Dijkstra;
import io.transship.graph.EdgeList;
import io.transship.graph.UnionFind;
import io.transship.method.softmax.VertexSums;
import io.transship.pass.Engine;
import io.transship.pass.GraphStats;
import io.transship.pass.Pass;
import io.transship.pass.TopEdges;
import io.transship.solve.Statistic;
import io.transship.solve.Statistics;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An engine that counts what its passes would cost if each vertex were a processor that knows only
 * its own edges. Whatever a pass brings to the driver, its vertex broadcasts. All vertices then do
 * the driver's work alike, so nothing needs to be sent back.
 *
 * <p>Becker, Forster, Karrenbauer and Lenzen, Near-optimal approximate shortest paths and
 * transshipment in distributed and streaming models (journal version), Theorem 4.1 for the
 * broadcast congested clique, and Lemma 4.4 and Corollary 4.5 for broadcast CONGEST.
 */
public final class BroadcastCounter implements Engine {
  private final Engine engine;
  private long passes;
  private long messages;
  private long cliqueRounds;

  public BroadcastCounter(Engine engine) {
    this.engine = engine;
  }

  @Override
  public GraphStats stats() {
    return engine.stats();
  }

  @Override
  public long gatherLimit() {
    return engine.gatherLimit();
  }

  @Override
  public <R> List<R> sweep(String name, Pass<R> pass) {
    List<R> results = engine.sweep(name, pass);
    int numbers = results.get(0) instanceof VertexSums sums ? sums.perVertex() : 1;
    passes++;
    messages += (long) numbers * stats().vertices();
    cliqueRounds += numbers + countLists(results);
    return results;
  }

  /**
   * Reports the rounds so far. CONGEST's messages travel over a breadth-first tree of the given
   * spanning subgraph, which is at least as deep as one of the whole graph.
   */
  public void report(Statistics statistics, EdgeList spanner) {
    int n = stats().vertices();
    EdgeList hops = new EdgeList();
    IntStream.range(0, spanner.size()).forEach(e -> hops.add(spanner.tail(e), spanner.head(e), 1));
    double[] depths =
        Dijkstra.from(Adjacency.of(n, hops), UnionFind.components(n, hops)).distance();
    int depth = (int) DoubleStream.of(depths).max().orElse(0);
    statistics.set(Statistic.TREE_DEPTH, depth);
    statistics.set(Statistic.CLIQUE_ROUNDS, cliqueRounds);
    statistics.set(Statistic.BROADCAST_ROUNDS, congestRounds(depth));
  }

  long passes() {
    return passes;
  }

  /** Pipelined over a tree, the M messages of a pass take M rounds plus twice its depth. */
  long congestRounds(int treeDepth) {
    return messages + 2L * treeDepth * passes;
  }

  /**
   * Counts a message for each edge or cluster that a result lists. Returns the most that one vertex
   * sends, which is the number of rounds that they take in a clique.
   */
  private int countLists(Object result) {
    if (result instanceof List<?> parts) {
      return parts.stream().mapToInt(this::countLists).max().orElse(0);
    }
    if (result instanceof Pass.Both<?, ?> both) {
      return countLists(both.first()) + countLists(both.second());
    }
    if (result instanceof TopEdges.Picks picks) {
      return countLists(picks.edges());
    }
    if (result instanceof WeightClassSampler.ClassFlows classes) {
      return countSenders(classes.vertices());
    }
    if (result instanceof EdgeList edges) {
      return countSenders(IntStream.range(0, edges.size()).map(edges::tail));
    }
    int length = result instanceof int[] clusters ? clusters.length : 0;
    messages += length;
    return length;
  }

  private int countSenders(IntStream senders) {
    Int2IntOpenHashMap sent = new Int2IntOpenHashMap();
    senders.forEach(vertex -> sent.addTo(vertex, 1));
    messages += sent.values().intStream().sum();
    return sent.values().intStream().max().orElse(0);
  }
}
