package io.transship.method.becker;

import io.transship.certificate.FlowCertificate;
import io.transship.graph.Vectors;
import io.transship.method.softmax.ConjugateDescent;
import io.transship.method.softmax.Softmax;
import io.transship.method.softmax.SoftmaxMethod;
import io.transship.method.softmax.SpannerOracle;
import io.transship.solve.Run;
import io.transship.solve.Settings;
import io.transship.solve.StopReason;
import io.transship.solve.StoppedException;

/**
 * Approximate transshipment by gradient descent on the softmax of the stretches. An arc's stretch
 * is the rise in potential along it, divided by its weight.
 *
 * <p>The descent is over potentials pi with b . pi = 1 for the demand b. The least possible largest
 * stretch is one over the optimum, so pi gives the lower bound. The gradient defines a flow that
 * nearly meets a multiple z of the demand. The oracle routes the rest on the spanner, which gives
 * both the upper bound and the direction of the next step. The driver holds the spanner and O(n)
 * numbers, however many edges there are.
 *
 * <p>Becker, Forster, Karrenbauer and Lenzen, Near-optimal approximate shortest paths and
 * transshipment in distributed and streaming models (journal version), section 2.4, Algorithm 1.
 * This departs from it in three ways, which {@link TextbookGradient} does not. It takes a line
 * search along conjugate directions in place of the fixed step. Beta starts small and grows as
 * needed. The gradient is projected, so that the oracle's answer need not be orthogonal to the
 * demand.
 */
public final class GradientDescent {
  /**
   * The initial beta times the largest stretch. With a small beta the softmax is smooth, and
   * converges in few steps.
   */
  private static final double FIRST_SHARPNESS = 4;

  private static final double SHARPENING = 1.5;

  /**
   * The limit on beta times the largest stretch. Beyond it, exp would amplify the rounding errors
   * of the stretches.
   */
  private static final double SHARPEST = 1e12;

  private GradientDescent() {}

  /**
   * Returns this method, or {@link TextbookGradient} if the settings ask for the textbook steps.
   */
  public static SoftmaxMethod method(Settings settings) {
    return settings.textbook() ? TextbookGradient::improve : GradientDescent::improve;
  }

  private static void improve(
      Run run,
      SpannerOracle oracle,
      FlowCertificate certificate,
      SoftmaxMethod.Start start,
      SoftmaxMethod.Goal goal) {
    double[] supply = certificate.problem().supply();
    ConjugateDescent.Step at = new ConjugateDescent.Step(start.potentials(), start.stretch());
    ConjugateDescent descent = new ConjugateDescent(run.engine());
    double beta = Math.max(FIRST_SHARPNESS, start.sharpness()) / at.stretch();
    while (beta * at.stretch() < SHARPEST) {
      double[] potentials = at.potentials(); // pi
      Softmax softmax = Softmax.at(run.engine(), potentials, beta, at.stretch());
      double met = Vectors.dot(softmax.gradient(), potentials); // z
      if (!(met > 0)) {
        // Arcs of negative stretch dominate, so the flow meets none of the demand. A larger beta
        // gives them less weight.
        beta *= SHARPENING * SHARPENING;
        at = new ConjugateDescent.Step(potentials, softmax.stretch());
        descent.forget();
        continue;
      }
      double[] residual = Vectors.plus(softmax.gradient(), met, supply); // g - z b
      SpannerOracle.Answer answer = oracle.ask(residual);

      oracle.offerPotentials(certificate, potentials, softmax.stretch());
      oracle.offerFlow(certificate, softmax, 1 / met, answer, 1 / met);
      if (goal.reached(softmax.flow())) {
        return;
      }

      double[] downhill =
          Vectors.plus(answer.potentials(), Vectors.dot(supply, answer.potentials()), potentials);
      at = descent.step(softmax, 1, residual, downhill);
      // Once routing the residual adds less to the gap than the smoothing of the maximum does, only
      // a larger beta can help.
      if (answer.gain() < (softmax.cost() * softmax.stretch() / met - 1) / 2) {
        beta *= SHARPENING;
        descent.forget();
      }
    }
    throw new StoppedException(StopReason.NO_PROGRESS);
  }
}
