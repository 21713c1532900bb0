package io.transship.solver.primaldual;

import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import io.transship.laplacian.Laplacian;
import io.transship.laplacian.Preconditioner;
import java.util.stream.DoubleStream;

/**
 * The preconditioned primal-dual iteration for transshipment without capacities. With demand b,
 * incidence matrix B and a preconditioner M for the Laplacian L, one step, the operator T, is
 *
 * <pre>
 *   f' = shrink(f + omega * rise / length)        towards 0, by omega * weight / length
 *   y' = y + M (b - B (2 f' - f)) / (omega * lambda)       lambda: the top eigenvalue of M L
 * </pre>
 *
 * <p>Steps are wrapped in reflected Halpern averaging, and restarted after epochs of growing
 * length. The iterates are feasible only in the limit; {@link Repair} makes them so.
 *
 * <p>Chambolle and Pock, A first-order primal-dual algorithm for convex problems; Lu and Yang,
 * Restarted Halpern PDHG for linear programming.
 */
final class PrimalDual {
  private static final int FIRST_EPOCH = 20;
  private static final double EPOCH_GROWTH = 1.4;

  /** Bounds are renewed only between epochs, so those must not grow without end. */
  private static final int LONGEST_EPOCH = 1000;

  private static final int EIGENVALUE_STEPS = 15;

  /** The eigenvalue is estimated from below, and too small a value diverges. */
  private static final double MARGIN = 1.03;

  private final Laplacian laplacian;
  private final Preconditioner preconditioner;
  private final double[] supply;

  /** The weight of each direction over the edge's length. */
  private final double[] forward;

  private final double[] backward;
  private final double[] flow;
  private final double[] potentials;
  private double lambda;

  /** The balance between the two step sizes, in units of flow. */
  private double omega;

  private double epochLength = FIRST_EPOCH;
  private int iterations;

  PrimalDual(
      EdgeList edges,
      Laplacian laplacian,
      Preconditioner preconditioner,
      double[] supply,
      double[] flow,
      double[] potentials) {
    this.laplacian = laplacian;
    this.preconditioner = preconditioner;
    this.supply = supply;
    this.flow = flow;
    this.potentials = potentials;
    forward = Vectors.of(edges.size(), e -> edges.forward(e) * laplacian.conductance()[e]);
    backward = Vectors.of(edges.size(), e -> edges.backward(e) * laplacian.conductance()[e]);
    lambda = MARGIN * laplacian.topEigenvalue(preconditioner, EIGENVALUE_STEPS);
    double[] voltage = new double[supply.length];
    preconditioner.apply(supply, voltage);
    double totalLength =
        DoubleStream.of(laplacian.conductance()).map(conductance -> 1 / conductance).sum();
    double energy = Laplacian.quickDot(supply, voltage);
    omega = energy > 0 ? Math.sqrt(energy / (lambda * totalLength)) : 1;
  }

  double[] flow() {
    return flow;
  }

  double[] potentials() {
    return potentials;
  }

  int iterations() {
    return iterations;
  }

  /** Runs one epoch, anchored at the point where it starts. */
  void epoch(Runnable poll) {
    int n = supply.length;
    double[] flowAnchor = flow.clone();
    double[] anchor = potentials.clone();
    double[] unmet = new double[n];
    double[] step = new double[n];
    double[] pushed = new double[n]; // M times this is how far the potentials have moved.
    int length = (int) epochLength;
    for (int k = 1; k <= length; k++) {
      // z = keep * z + stride * (T z - z) + (1 - keep) * anchor; the last step is T alone.
      double keep = k == length ? 1 : k / (k + 1.0);
      double stride = k == length ? 1 : 2 * keep;
      stepFlow(flowAnchor, keep, stride, unmet);
      preconditioner.apply(unmet, step);
      double rate = stride / (omega * lambda);
      for (int v = 0; v < n; v++) {
        potentials[v] = keep * potentials[v] + rate * step[v] + (1 - keep) * anchor[v];
        pushed[v] = keep * pushed[v] + rate * unmet[v];
      }
      poll.run();
    }
    iterations += length;
    epochLength = Math.min(EPOCH_GROWTH * epochLength, LONGEST_EPOCH);
    rebalance(Vectors.plus(flow, -1, flowAnchor), Vectors.plus(potentials, -1, anchor), pushed);
  }

  /** Steps the flow, and leaves in {@code unmet} the demand that 2 f' - f does not meet. */
  private void stepFlow(double[] anchor, double keep, double stride, double[] unmet) {
    int[] tail = laplacian.tail();
    int[] head = laplacian.head();
    double[] conductance = laplacian.conductance();
    for (int v = 0; v < unmet.length; v++) {
      unmet[v] = -supply[v];
    }
    for (int e = 0; e < tail.length; e++) {
      double pulled =
          flow[e] + omega * (potentials[head[e]] - potentials[tail[e]]) * conductance[e];
      double shrunk =
          Math.max(pulled - omega * forward[e], 0) + Math.min(pulled + omega * backward[e], 0);
      double reflected = 2 * shrunk - flow[e];
      unmet[head[e]] -= reflected;
      unmet[tail[e]] += reflected;
      flow[e] = keep * flow[e] + stride * (shrunk - flow[e]) + (1 - keep) * anchor[e];
    }
  }

  /** Moves omega halfway, geometrically, to the ratio of primal to dual movement. */
  private void rebalance(double[] flowMoved, double[] moved, double[] pushed) {
    double primal = 0;
    for (int e = 0; e < flowMoved.length; e++) {
      primal += flowMoved[e] * flowMoved[e] / laplacian.conductance()[e];
    }
    double dual = Laplacian.quickDot(moved, pushed);
    if (primal > 0 && dual > 0) {
      // If lambda is too low, the iterates grow along an eigenvector above it, which raises it
      // here.
      lambda = Math.max(lambda, MARGIN * laplacian.multiply(moved, pushed) / dual);
      omega = Math.sqrt(omega * Math.sqrt(primal / (lambda * dual)));
    }
  }
}
