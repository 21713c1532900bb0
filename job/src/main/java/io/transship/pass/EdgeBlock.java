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
