package io.transship.method;

import io.transship.graph.Vectors;

/**
 * Transshipment by gradient descent on the softmax of the stretches, over potentials pi with b . pi
 * = 1 for the demand b. The least possible largest stretch is one over the optimum, so pi gives the
 * lower bound. The gradient is itself a flow that nearly meets a multiple z of the demand; routing
 * the rest on the spanner gives both the upper bound and the direction of the next step.
 *
 * <p>The driver holds the spanner and O(n) numbers, however many edges there are.
 *
 * <p>Becker, Forster, Karrenbauer and Lenzen, Near-optimal approximate shortest paths and
 * transshipment in distributed and streaming models, Algorithm 1.
 */
final class Gradient {
  /** Beta starts at this over the largest stretch: a soft softmax converges in few steps. */
  private static final double FIRST_SHARPNESS = 4;

  private static final double SHARPENING = 1.5;

  /** Beyond this, exp would amplify the rounding of the stretches themselves. */
  private static final double SHARPEST = 1e12;

  private Gradient() {}

  static void solve(
      Run run, Guide guide, double[] supply, FlowBounds bounds, SoftmaxMethod.Goal goal) {
    Descent.Step at = SoftmaxMethod.begin(run, guide, supply, bounds, goal);
    if (at == null) {
      return;
    }
    Descent descent = new Descent(run);
    double beta = Math.max(FIRST_SHARPNESS, guide.earlierSharpness()) / at.stretch();
    while (beta * at.stretch() < SHARPEST) {
      double[] potentials = at.potentials(); // pi
      Softmax softmax = Softmax.at(run, potentials, beta, at.stretch());
      double met = Vectors.dot(softmax.gradient(), potentials); // z
      double[] residual = Vectors.plus(softmax.gradient(), met, supply); // g - z b
      Guide.Advice advice = guide.ask(residual);

      SoftmaxMethod.offerScaled(bounds, supply, potentials, softmax.stretch());
      guide.offer(bounds, softmax, 1 / met, Vectors.times(1 / met, advice.flow()));
      if (goal.reached(softmax.flow())) {
        return;
      }

      double[] downhill =
          Vectors.plus(advice.potentials(), Vectors.dot(supply, advice.potentials()), potentials);
      at = descent.step(softmax, 1, residual, downhill);
      // Once the residual costs less than the softness does, only a sharper softmax can help.
      if (advice.gain() < (softmax.cost() * softmax.stretch() / met - 1) / 2) {
        beta *= SHARPENING;
        descent.forget();
      }
    }
    throw run.stop("no further progress");
  }
}
