package io.transship.solver;

import io.transship.graph.EdgeList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The directions of a list of edges that can carry flow, each as an arc of its own.
 *
 * @param capacity never more than the total supply, which some optimal flow does not exceed
 *     anywhere
 * @param direction twice the arc's edge, plus one if it runs from the edge's head to its tail
 */
public record Arcs(int[] tail, int[] head, double[] cost, double[] capacity, int[] direction) {
  public static Arcs of(EdgeList edges, double totalSupply) {
    int[] direction = new int[2 * edges.size()];
    int count = 0;
    for (int d = 0; d < direction.length; d++) {
      int e = d >> 1;
      if (((d & 1) == 0 ? edges.forward(e) : edges.backward(e)) != EdgeList.NO_ARC
          && edges.capacity(e) > 0
          && edges.tail(e) != edges.head(e)) {
        direction[count++] = d;
      }
    }
    Arcs arcs =
        new Arcs(
            new int[count],
            new int[count],
            new double[count],
            new double[count],
            Arrays.copyOf(direction, count));
    for (int a = 0; a < count; a++) {
      int e = direction[a] >> 1;
      arcs.tail[a] = (direction[a] & 1) == 0 ? edges.tail(e) : edges.head(e);
      arcs.head[a] = edges.other(e, arcs.tail[a]);
      arcs.cost[a] = edges.weightFrom(e, arcs.tail[a]);
      arcs.capacity[a] = Math.min(edges.capacity(e), totalSupply);
    }
    return arcs;
  }

  public int size() {
    return tail.length;
  }

  /** A flow on the arcs as one on the edges, in which the two directions cancel. */
  public double[] onEdges(int edges, IntToDoubleFunction flow) {
    double[] net = new double[edges];
    for (int a = 0; a < direction.length; a++) {
      net[direction[a] >> 1] +=
          (direction[a] & 1) == 0 ? flow.applyAsDouble(a) : -flow.applyAsDouble(a);
    }
    return net;
  }

  /** What a flow on the edges puts on one arc. Edges beyond the end of the flow carry nothing. */
  public double flowOn(int arc, double[] net) {
    int e = direction[arc] >> 1;
    return e >= net.length
        ? 0
        : Math.min(capacity[arc], Math.max(0, (direction[arc] & 1) == 0 ? net[e] : -net[e]));
  }
}
