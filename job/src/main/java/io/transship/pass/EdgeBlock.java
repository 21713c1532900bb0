package io.transship.pass;

import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import org.jspecify.annotations.Nullable;

/**
 * Edges as seen from one of their ends, the owner, in parallel arrays. Every edge is seen from both
 * ends. Loops are left out; parallel edges may remain.
 *
 * @param other the far end
 * @param out the cost from the owner to the far end; infinite if there is no such arc
 * @param in the cost from the far end to the owner; the same array as {@code out} if they are equal
 * @param capacities the bound on each direction; null if there are none
 */
public record EdgeBlock(int[] other, double[] out, double[] in, double @Nullable [] capacities) {
  public static EdgeBlock allocate(int size, boolean symmetric, boolean capacitated) {
    double[] out = new double[size];
    return new EdgeBlock(
        new int[size],
        out,
        symmetric ? out : new double[size],
        capacitated ? new double[size] : null);
  }

  public double capacity(int edge) {
    return capacities == null ? EdgeList.UNBOUNDED : capacities[edge];
  }

  /** The weight of the lighter direction. */
  public double lighter(int edge) {
    return out[edge] < in[edge] ? out[edge] : in[edge];
  }

  /**
   * By how much a rise in potential from the owner to the far end violates the edge, in its worse
   * direction. It is negative if both directions have slack.
   */
  public double excess(int edge, double rise) {
    return Math.max(rise - out[edge], -rise - in[edge]);
  }

  /**
   * The first edge whose {@link #excess} is at least the threshold, or {@code to} if there is none.
   * Most of a pass is spent in this loop, which makes no calls so that the JIT compiler can drop
   * its checks.
   */
  public int nextExceeding(double threshold, double[] potentials, int owner, int from, int to) {
    double here = potentials[owner];
    for (int edge = from; edge < to; edge++) {
      double rise = potentials[other[edge]] - here;
      if (rise - out[edge] >= threshold || -rise - in[edge] >= threshold) {
        return edge;
      }
    }
    return to;
  }

  /**
   * Whether any of the edges from {@code from} up to {@code to} has an arc that leaves the owner.
   */
  public boolean hasArcOut(int from, int to) {
    for (int edge = from; edge < to; edge++) {
      if (out[edge] != EdgeList.NO_ARC) {
        return true;
      }
    }
    return false;
  }

  public long fingerprint(int owner, int edge) {
    return Hashes.edge(owner, other[edge], out[edge], in[edge]);
  }

  public void set(int edge, int farEnd, double outward, double inward, double capacity) {
    other[edge] = farEnd;
    out[edge] = outward;
    in[edge] = inward;
    if (capacities != null) {
      capacities[edge] = capacity;
    }
  }
}
