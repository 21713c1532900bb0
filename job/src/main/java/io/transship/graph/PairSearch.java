package io.transship.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Distances between pairs of vertices, by a Dijkstra search that stops at its target. Consecutive
 * queries from the same source continue one search.
 */
public final class PairSearch {
  private final Adjacency graph;
  private final double[] distance;
  private final IntArrayList touched = new IntArrayList();
  private final VertexHeap heap;
  private int source = PathTree.NONE;
  private double radius;
  private long work;

  public PairSearch(Adjacency graph) {
    this.graph = graph;
    distance = Vectors.filled(graph.vertices(), Double.POSITIVE_INFINITY);
    heap = new VertexHeap(graph.vertices());
  }

  public double distance(int from, int to) {
    if (from != source) {
      touched.forEach(v -> distance[v] = Double.POSITIVE_INFINITY);
      touched.clear();
      heap.clear();
      source = from;
      radius = 0;
      reach(from, 0);
    }
    while (radius < distance[to] && !heap.isEmpty()) {
      int v = heap.poll();
      radius = distance[v];
      work += graph.degree(v);
      for (int slot = graph.start()[v]; slot < graph.start()[v + 1]; slot++) {
        reach(graph.neighbour()[slot], radius + graph.weight()[slot]);
      }
    }
    return distance[to];
  }

  /** How many arcs all the searches so far have looked at. */
  public long work() {
    return work;
  }

  private void reach(int vertex, double length) {
    if (length < distance[vertex]) {
      touched.add(vertex);
      distance[vertex] = length;
      heap.offer(vertex, length);
    }
  }
}
