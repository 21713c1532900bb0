package io.transship.method.becker;

import io.transship.certificate.FlowCertificate;
import io.transship.graph.Vectors;
import io.transship.method.softmax.Iterate;
import io.transship.method.softmax.Softmax;
import io.transship.method.softmax.SoftmaxMethod;
import io.transship.method.softmax.SpannerOracle;
import io.transship.method.softmax.SubspaceDescent;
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
 * This departs from it in three ways, which {@link TextbookGradient} does not. It takes the steps
 * of {@link SubspaceDescent} in place of the fixed step. Beta starts small and grows as needed. The
 * gradient is projected, so that the oracle's answer need not be orthogonal to the demand.
 */
public final class GradientDescent {
  /**
   * The initial beta times the largest stretch. With a small beta the softmax is smooth, and
   * converges in few steps.
   */
  private static final double FIRST_SHARPNESS = 4;

  private static final double SHARPENING = 2;

  /** Beta grows once the residual adds at most this many times as much to the gap as smoothing. */
  private static final double RESIDUAL_TO_SMOOTHING = 2;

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
    double[] noLinearTerm = new double[supply.length];
    SubspaceDescent descent =
        new SubspaceDescent(
            run.engine(), oracle.spanner(), new Iterate(start.potentials(), start.stretch()));
    double beta = Math.max(FIRST_SHARPNESS, start.sharpness()) / start.stretch();
    Softmax softmax;
    do {
      softmax = descent.evaluate(beta, noLinearTerm);
      double met = Vectors.dot(softmax.gradient(), descent.potentials()); // z
      if (!(met > 0)) {
        // Arcs of negative stretch dominate, so the flow meets none of the demand. A larger beta
        // gives them less weight.
        beta *= SHARPENING;
        continue;
      }
      SpannerOracle.Answer answer = oracle.ask(Vectors.plus(softmax.gradient(), met, supply));
      oracle.offerPotentials(certificate, descent.potentials(), softmax.stretch());
      oracle.offerFlow(certificate, softmax, 1 / met, answer, 1 / met);
      if (goal.reached(softmax.flow())) {
        return;
      }
      double[] expected = descent.step(softmax);
      descent.aim(direction(oracle, supply, descent.potentials(), expected));

      double smoothing = softmax.cost() * softmax.stretch() / met - 1;
      beta *= answer.gain() < RESIDUAL_TO_SMOOTHING * smoothing ? SHARPENING : 1;
    } while (beta * softmax.stretch() < SHARPEST);
    throw new StoppedException(StopReason.NO_PROGRESS);
  }

  /** The oracle's potentials h for the projected gradient g - z b, moved along pi to b . h = 0. */
  private static double[] direction(
      SpannerOracle oracle, double[] supply, double[] potentials, double[] gradient) {
    double met = Vectors.dot(gradient, potentials);
    double[] answer = oracle.ask(Vectors.plus(gradient, met, supply)).potentials();
    return Vectors.plus(answer, Vectors.dot(supply, answer), potentials);
  }
}
