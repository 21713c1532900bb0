package io.transship.method.softmax;

import io.transship.certificate.ImplicitFlow;
import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;

/**
 * The flow that the softmax of the stretches defines: each arc carries its share of the softmax
 * over its weight. It is a formula, so any executor can evaluate it on its own edges.
 *
 * @param beta how sharply the softmax prefers the most stretched arcs
 * @param shift subtracted from every stretch before exp, so that nothing overflows
 * @param scale multiplies the whole flow
 */
public record SoftmaxFlow(double[] potentials, double beta, double shift, double scale)
    implements ImplicitFlow {
  /** Terms this far below the largest exponent are lost in a double's sum, and are skipped. */
  private static final double NEGLIGIBLE = -36;

  private static final double LEAST_TERM = Math.exp(NEGLIGIBLE);

  /** The flow from tail to head, less the flow back. Free edges carry none. */
  @Override
  public double on(int tail, int head, double forward, double backward) {
    if (forward == 0) {
      return 0;
    }
    double rise = potentials[head] - potentials[tail];
    return scale * (term(rise / forward) / forward - term(-rise / backward) / backward);
  }

  /** The flow on each edge of a list. */
  public double[] on(EdgeList edges) {
    return Vectors.of(
        edges.size(), e -> on(edges.tail(e), edges.head(e), edges.forward(e), edges.backward(e)));
  }

  /**
   * The flow from tail to head plus the flow back. The rounding error of {@link #on}, their
   * difference, is proportional to this.
   */
  double bothWays(int tail, int head, double forward, double backward) {
    double rise = potentials[head] - potentials[tail];
    return forward == 0
        ? 0
        : scale * (term(rise / forward) / forward + term(-rise / backward) / backward);
  }

  double term(double stretch) {
    double exponent = beta * (stretch - shift);
    return exponent < NEGLIGIBLE ? 0 : Exponential.of(exponent);
  }

  static double unlessNegligible(double term) {
    return term < LEAST_TERM ? 0 : term;
  }

  SoftmaxFlow times(double factor) {
    return new SoftmaxFlow(potentials, beta, shift, scale * factor);
  }
}
