package io.transship.method;

import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Makes a partial problem whole with one more vertex, which takes what stays unshipped or gives
 * what stays unmet over free arcs. In a balanced problem there is no such vertex.
 */
final class SpareVertex {
  private final int vertex;
  private final boolean present;
  private final EdgeList edges = new EdgeList();

  SpareVertex(FlowProblem problem) {
    vertex = problem.stated().length;
    present = problem.spare() != 0;
    for (int v = 0; v < vertex; v++) {
      double spare = problem.spareAt(v);
      if (spare != 0) {
        edges.add(
            v,
            vertex,
            spare > 0 ? 0 : EdgeList.NO_ARC,
            spare > 0 ? EdgeList.NO_ARC : 0,
            Math.abs(spare));
      }
    }
  }

  /** Its edges, which stand first in the gathered graph. */
  EdgeList edges() {
    return edges;
  }

  double[] extend(double[] supply) {
    return present
        ? DoubleStream.concat(
                DoubleStream.of(supply), DoubleStream.of(-DoubleStream.of(supply).sum()))
            .toArray()
        : supply;
  }

  /**
   * Which vertices to prefer as the zero of the potentials: this one first, as the bound assumes.
   */
  double[] anchorRanks(double[] supply) {
    return Vectors.of(supply.length, v -> v == vertex ? Double.POSITIVE_INFINITY : supply[v]);
  }

  /** A flow on the gathered graph as a plan: the real edges in use, and what was left over. */
  FlowPlan plan(EdgeList gathered, double[] flow) {
    int[] used = IntStream.range(edges.size(), flow.length).filter(e -> flow[e] != 0).toArray();
    double[] leftover = present ? new double[vertex] : null;
    for (int e = 0; leftover != null && e < edges.size(); e++) {
      leftover[edges.tail(e)] = flow[e];
    }
    return new FlowPlan(
        gathered.select(IntStream.of(used)),
        Vectors.of(used.length, i -> flow[used[i]]),
        null,
        leftover);
  }
}
