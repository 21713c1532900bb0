package io.transship.solver.scaling;

import io.transship.graph.Vectors;
import java.util.Arrays;

/**
 * The global price update of cost scaling. A search from the deficits, against the residual arcs,
 * finds by how many epsilons each price must fall for an admissible path to lead from its vertex to
 * a deficit. The distances are small integers, so the search keeps its vertices in buckets.
 */
final class PriceUpdate {
  private static final int NONE = -1;

  private final int buckets;
  private final int[] rank;
  private final int[] firstIn;
  private final int[] next;
  private final int[] previous;
  private long work;
  private int highestUsed;

  PriceUpdate(int vertices) {
    buckets = 4 * vertices + 1024;
    rank = new int[vertices];
    firstIn = Vectors.filled(buckets, NONE);
    next = new int[vertices];
    previous = new int[vertices];
  }

  /** Lowers the prices. False if some excess has no path to any deficit. */
  boolean run(ResidualGraph graph, long[] price, long[] excess, long epsilon) {
    int unreached = 0;
    work = 2L * rank.length;
    highestUsed = 0;

    for (int v = 0; v < rank.length; v++) {
      rank[v] = buckets;
      unreached += excess[v] > 0 ? 1 : 0;
      if (excess[v] < 0) {
        insert(v, 0);
      }
    }
    int level = 0;
    while (unreached > 0 && level <= highestUsed) {
      int v = firstIn[level];
      if (v == NONE) {
        level++;
      } else {
        remove(v);
        scan(graph, price, v, level, epsilon);
        unreached -= excess[v] > 0 ? 1 : 0;
      }
    }
    Arrays.fill(firstIn, 0, highestUsed + 1, NONE);
    if (unreached > 0 && !skippedAny(graph)) {
      return false;
    }
    long farthest = Math.min(unreached > 0 ? buckets : level, (1L << 60) / epsilon);
    for (int v = 0; v < rank.length; v++) {
      price[v] -= epsilon * Math.min(rank[v], farthest);
    }
    return true;
  }

  /** How many slots the last update looked at, counting its loops over the vertices too. */
  long work() {
    return work;
  }

  /** Whether the search left out a vertex only because it was too far for the buckets. */
  private boolean skippedAny(ResidualGraph graph) {
    for (int v = 0; v < rank.length; v++) {
      for (int slot = graph.first()[v]; rank[v] < buckets && slot < graph.first()[v + 1]; slot++) {
        if (graph.twinHasRoom()[slot] && rank[graph.head()[slot]] == buckets) {
          return true;
        }
      }
    }
    return false;
  }

  private void scan(ResidualGraph graph, long[] price, int vertex, int level, long epsilon) {
    int[] head = graph.head();
    boolean[] open = graph.twinHasRoom();
    int shift = Long.numberOfTrailingZeros(epsilon);
    long here = price[vertex];
    int end = graph.first()[vertex + 1];
    for (int slot = graph.first()[vertex]; slot < end; slot++) {
      int tail = head[slot];
      if (open[slot] && rank[tail] > level) {
        long through =
            level + Math.max(0, ((price[tail] - graph.cost()[slot] - here) >> shift) + 1);
        if (through < rank[tail]) {
          if (rank[tail] < buckets) {
            remove(tail);
          }
          insert(tail, (int) through);
        }
      }
    }
    work += 2L * (end - graph.first()[vertex]) + 4;
  }

  private void insert(int vertex, int level) {
    rank[vertex] = level;
    highestUsed = Math.max(highestUsed, level);
    previous[vertex] = NONE;
    next[vertex] = firstIn[level];
    if (next[vertex] != NONE) {
      previous[next[vertex]] = vertex;
    }
    firstIn[level] = vertex;
  }

  private void remove(int vertex) {
    if (previous[vertex] == NONE) {
      firstIn[rank[vertex]] = next[vertex];
    } else {
      next[previous[vertex]] = next[vertex];
    }
    if (next[vertex] != NONE) {
      previous[next[vertex]] = previous[vertex];
    }
  }
}
