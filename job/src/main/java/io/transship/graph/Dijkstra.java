package io.transship.graph;

/** Dijkstra's algorithm for shortest paths in memory, in O(m log n) time. */
public final class Dijkstra {
  private Dijkstra() {}

  public static PathTree from(Adjacency graph, int... sources) {
    double[] distance = Vectors.filled(graph.vertices(), Double.POSITIVE_INFINITY);
    for (int source : sources) {
      distance[source] = 0;
    }
    return below(graph, distance);
  }

  /**
   * Searches from all vertices at once, with each one's label as its initial distance. The
   * resulting distances are the largest feasible potentials that exceed no label.
   */
  public static PathTree below(Adjacency graph, double[] labels) {
    int n = graph.vertices();
    int[] start = graph.start();
    int[] neighbour = graph.neighbour();
    double[] weight = graph.weight();
    double[] distance = labels.clone();
    int[] parent = Vectors.filled(n, PathTree.NONE);
    int[] edge = Vectors.filled(n, PathTree.NONE);
    VertexHeap heap = new VertexHeap(n);
    for (int v = 0; v < n; v++) {
      // A vertex whose label improves no neighbour need not wait in the heap.
      for (int slot = start[v]; slot < start[v + 1]; slot++) {
        if (distance[v] + weight[slot] < distance[neighbour[slot]]) {
          heap.offer(v, distance[v]);
          break;
        }
      }
    }
    while (!heap.isEmpty()) {
      int v = heap.poll();
      for (int slot = start[v]; slot < start[v + 1]; slot++) {
        int next = neighbour[slot];
        double through = distance[v] + weight[slot];
        if (through < distance[next]) {
          distance[next] = through;
          parent[next] = v;
          edge[next] = graph.edge()[slot];
          heap.offer(next, through);
        }
      }
    }
    return new PathTree(distance, parent, edge);
  }
}
