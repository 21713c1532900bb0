package io.transship.solver.scaling;

import io.transship.graph.VertexHeap;

/** Turns the epsilon-optimal prices of cost scaling into ones that prove a good lower bound. */
final class PriceRepair {
  private PriceRepair() {}

  /**
   * Lowers prices until they violate no arc that is at most half full, or whose capacity cannot
   * bind. A violation costs the lower bound all the arc's unused capacity, and lowering a price
   * costs only the flow through its vertex. Only forward arcs take part, so this is Dijkstra's
   * search.
   */
  static long[] forBound(ResidualGraph graph, long[] price, long totalSupply) {
    long[] lowered = price.clone();
    VertexHeap heap = new VertexHeap(price.length);
    for (int v = 0; v < price.length; v++) {
      relax(graph, v, lowered, totalSupply, heap);
    }
    while (!heap.isEmpty()) {
      relax(graph, heap.poll(), lowered, totalSupply, heap);
    }
    return lowered;
  }

  private static void relax(
      ResidualGraph graph, int vertex, long[] price, long totalSupply, VertexHeap heap) {
    for (int slot = graph.first()[vertex]; slot < graph.firstReverse()[vertex]; slot++) {
      int next = graph.head()[slot];
      long through = price[vertex] + graph.cost()[slot];
      if (through < price[next]) {
        long room = graph.room()[slot];
        long flow = graph.room()[graph.twin()[slot]];
        if (room >= flow || room + flow >= totalSupply) {
          price[next] = through;
          heap.offer(next, (double) through);
        }
      }
    }
  }
}
