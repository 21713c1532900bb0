package io.transship.embedding;

import io.transship.graph.Adjacency;
import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Reduces an undirected graph to a smaller core on which distances from any set can be found
 * exactly. Vertices of degree at most two are removed one by one, so hanging trees vanish and each
 * path becomes an edge. A graph with n - 1 + t edges shrinks to O(t) vertices.
 *
 * <p>Li, Faster parallel algorithm for approximate shortest path, Appendix A. The paper contracts
 * the trees and paths in parallel, and this does it sequentially.
 *
 * @param kept the original index of each vertex of the core
 * @param removals for each removed vertex in turn, an edge from it to each neighbour it had then
 */
public record VertexReduction(int[] kept, EdgeList core, EdgeList removals)
    implements Serializable {
  private static final int GONE = -1;

  public static VertexReduction of(int vertices, EdgeList edges) {
    Adjacency graph = Adjacency.of(vertices, edges.filter(e -> edges.tail(e) != edges.head(e)));
    int[] neighbour = graph.neighbour();
    double[] weight = graph.weight();
    int[] twin = twins(graph);
    int[] degree = IntStream.range(0, vertices).map(graph::degree).toArray();
    EdgeList removals = new EdgeList();
    IntArrayList waiting = IntArrayList.toList(IntStream.range(0, vertices));
    while (!waiting.isEmpty()) {
      int v = waiting.popInt();
      if (degree[v] == GONE || degree[v] > 2) {
        continue;
      }
      degree[v] = GONE;
      int[] slots =
          IntStream.range(graph.start()[v], graph.start()[v + 1])
              .filter(slot -> neighbour[slot] != GONE)
              .toArray();
      boolean path = slots.length == 2 && neighbour[slots[0]] != neighbour[slots[1]];
      for (int i = 0; i < slots.length; i++) {
        int next = neighbour[slots[i]];
        int back = twin[slots[i]];
        removals.add(v, next, weight[slots[i]]);
        if (path) {
          neighbour[back] = neighbour[slots[1 - i]];
          weight[back] = weight[slots[0]] + weight[slots[1]];
          twin[back] = twin[slots[1 - i]];
        } else {
          neighbour[back] = GONE;
          degree[next]--;
          waiting.add(next);
        }
      }
    }
    int[] kept = IntStream.range(0, vertices).filter(v -> degree[v] != GONE).toArray();
    EdgeList core = new EdgeList();
    for (int i = 0; i < kept.length; i++) {
      for (int slot = graph.start()[kept[i]]; slot < graph.start()[kept[i] + 1]; slot++) {
        if (neighbour[slot] > kept[i]) {
          core.add(i, Arrays.binarySearch(kept, neighbour[slot]), weight[slot]);
        }
      }
    }
    return new VertexReduction(kept, core, removals);
  }

  /**
   * The distances in the original graph from the given initial labels. {@code onCore} solves the
   * same problem on the core. If it gives approximate potentials, so does this.
   */
  public double[] distances(double[] labels, UnaryOperator<double[]> onCore) {
    double[] distance = labels.clone();
    for (int e = 0; e < removals.size(); e++) {
      distance[removals.head(e)] =
          Math.min(distance[removals.head(e)], distance[removals.tail(e)] + removals.forward(e));
    }
    double[] solved = onCore.apply(Vectors.of(kept.length, i -> distance[kept[i]]));
    for (int i = 0; i < kept.length; i++) {
      distance[kept[i]] = solved[i];
    }
    for (int e = removals.size() - 1; e >= 0; e--) {
      distance[removals.tail(e)] =
          Math.min(distance[removals.tail(e)], distance[removals.head(e)] + removals.forward(e));
    }
    return distance;
  }

  /** For each slot, the slot of the same edge at its other end. */
  private static int[] twins(Adjacency graph) {
    int[] twin = new int[graph.edge().length];
    int[] firstSlot = Vectors.filled(twin.length / 2, GONE);
    for (int slot = 0; slot < twin.length; slot++) {
      int seen = firstSlot[graph.edge()[slot]];
      if (seen == GONE) {
        firstSlot[graph.edge()[slot]] = slot;
      } else {
        twin[slot] = seen;
        twin[seen] = slot;
      }
    }
    return twin;
  }
}
