package io.transship.laplacian;

import java.util.Arrays;

/**
 * Some steps of conjugate gradients on L x = supply, with the preconditioner M. Their coefficients
 * define Lanczos's tridiagonal matrix T, whose outer eigenvalues approach those of M L from inside.
 */
final class ConjugateGradients {
  private static final int BISECTIONS = 50;

  private final double[] voltage;

  /** T's diagonal, and the square of the entry to the left of each. */
  private final double[] diagonal;

  private final double[] coupling;
  private int taken;

  /** Takes the steps, or fewer if only rounding is left of the residual. */
  ConjugateGradients(
      Laplacian laplacian, Preconditioner preconditioner, double[] supply, int steps) {
    int n = supply.length;
    voltage = new double[n];
    diagonal = new double[steps];
    coupling = new double[steps];
    double[] residual = supply.clone();
    double[] direction = new double[n];
    double[] scratch = new double[n];
    double firstSize = 0;
    double lastSize = Double.POSITIVE_INFINITY;
    double lastStride = 1;
    for (; taken < steps; taken++) {
      preconditioner.apply(residual, scratch);
      double size = Laplacian.quickDot(residual, scratch);
      double mix = size / lastSize;
      Arrays.setAll(direction, v -> scratch[v] + mix * direction[v]);
      double energy = laplacian.multiply(direction, scratch);
      firstSize = taken == 0 ? size : firstSize;
      if (!(size > 1e-16 * firstSize && energy > 0)) {
        break;
      }
      double stride = size / energy;
      for (int v = 0; v < n; v++) {
        voltage[v] += stride * direction[v];
        residual[v] -= stride * scratch[v];
      }
      diagonal[taken] = 1 / stride + mix / lastStride;
      coupling[taken] = mix / (lastStride * lastStride);
      lastSize = size;
      lastStride = stride;
    }
  }

  double[] voltage() {
    return voltage;
  }

  /** The largest eigenvalue of T, by bisection up to its trace; 1 if no step was taken. */
  double topEigenvalue() {
    if (taken == 0) {
      return 1;
    }
    double low = 0;
    double high = Arrays.stream(diagonal).sum();
    for (int round = 0; round < BISECTIONS; round++) {
      double middle = (low + high) / 2;
      if (exceedsEigenvalues(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** Whether x I - T has only positive pivots. */
  private boolean exceedsEigenvalues(double x) {
    double pivot = 1;
    for (int i = 0; i < taken && pivot > 0; i++) {
      pivot = x - diagonal[i] - coupling[i] / pivot;
    }
    return pivot > 0;
  }
}
