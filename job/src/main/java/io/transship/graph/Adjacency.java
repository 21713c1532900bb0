package io.transship.graph;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The edges at each vertex, in compressed sparse row form. Vertex v has the positions ("slots")
 * from {@code start[v]} up to {@code start[v + 1]} in the other three arrays.
 *
 * @param weight the cost from v to the neighbour; infinite if only the other direction exists
 */
public record Adjacency(int[] start, int[] neighbour, int[] edge, double[] weight)
    implements Serializable {
  public static Adjacency of(int vertices, EdgeList edges) {
    int[] start = new int[vertices + 1];
    for (int e = 0; e < edges.size(); e++) {
      start[edges.tail(e) + 1]++;
      start[edges.head(e) + 1]++;
    }
    Arrays.parallelPrefix(start, Integer::sum);
    int slots = start[vertices];
    Adjacency graph = new Adjacency(start, new int[slots], new int[slots], new double[slots]);
    int[] next = start.clone();
    for (int e = 0; e < edges.size(); e++) {
      graph.fill(next[edges.tail(e)]++, edges.head(e), e, edges.forward(e));
      graph.fill(next[edges.head(e)]++, edges.tail(e), e, edges.backward(e));
    }
    return graph;
  }

  public int vertices() {
    return start.length - 1;
  }

  public int degree(int vertex) {
    return start[vertex + 1] - start[vertex];
  }

  private void fill(int slot, int to, int by, double cost) {
    neighbour[slot] = to;
    edge[slot] = by;
    weight[slot] = cost;
  }
}
