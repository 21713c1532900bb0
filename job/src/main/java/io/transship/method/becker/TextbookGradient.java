package io.transship.method.becker;

import io.transship.certificate.FlowCertificate;
import io.transship.certificate.Gap;
import io.transship.graph.Vectors;
import io.transship.method.softmax.Iterate;
import io.transship.method.softmax.Softmax;
import io.transship.method.softmax.SoftmaxMethod;
import io.transship.method.softmax.SpannerOracle;
import io.transship.method.softmax.StretchPass;
import io.transship.solve.Run;
import io.transship.solve.StopReason;
import io.transship.solve.StoppedException;

/**
 * Approximate transshipment by the gradient descent of {@link GradientDescent}, with the paper's
 * own step length, its schedule for beta, and its oracle whose answer is orthogonal to the demand.
 * Each step lowers the softmax by at least delta^2 / (4 beta). It needs thousands of passes where
 * {@link GradientDescent} needs tens.
 *
 * <p>Becker, Forster, Karrenbauer and Lenzen, Near-optimal approximate shortest paths and
 * transshipment in distributed and streaming models (journal version), section 2.4, Algorithm 1. It
 * departs from the paper in scaling the oracle's answer by its measured stretch, not by the
 * spanner's bound alpha.
 */
final class TextbookGradient {
  /**
   * A limit on the cutting-plane search in {@link #ask}, which ends after a few cuts unless
   * rounding keeps it from converging.
   */
  private static final int MOST_CUTS = 100;

  private final Run run;
  private final SpannerOracle oracle;
  private final double[] supply;

  /**
   * The oracle's potentials for the demand alone. They and their negation give the first two cuts.
   */
  private final double[] alongDemand;

  /**
   * The oracle's answer for a gradient g.
   *
   * @param downhill the descent direction, which is minus the paper's h. Its stretch is at most 1
   *     on every edge, and it leaves b . pi unchanged
   * @param progress the paper's delta = g . h
   * @param met the paper's z: the multiple of the demand that the softmax flow is taken to meet
   * @param routed the spanner's answer for the supplies g - z b
   */
  record OracleAnswer(
      double[] downhill, double progress, double met, SpannerOracle.Answer routed) {}

  /**
   * A cutting plane: potentials that are feasible on the spanner, and the lower bound, linear in z,
   * that they give on the cost of routing g - z b.
   */
  private record Cut(double[] potentials, double atZero, double slope) {
    double at(double z) {
      return atZero + slope * z;
    }
  }

  TextbookGradient(Run run, SpannerOracle oracle, double[] supply) {
    this.run = run;
    this.oracle = oracle;
    this.supply = supply;
    this.alongDemand = oracle.ask(supply).potentials();
  }

  static void improve(
      Run run,
      SpannerOracle oracle,
      FlowCertificate certificate,
      SoftmaxMethod.Start start,
      SoftmaxMethod.Goal goal) {
    double[] supply = certificate.problem().supply();
    Iterate at = new Iterate(start.potentials(), start.stretch());
    TextbookGradient method = new TextbookGradient(run, oracle, supply);
    double logArcs = Math.log(4.0 * run.stats().edges()); // ln 2m, for the 2 arcs of each edge
    for (double accuracy = 0.5; accuracy > Gap.EXACT; accuracy /= 2) { // epsilon'
      double beta = 8 * logArcs / (accuracy * at.stretch());
      while (true) {
        Softmax softmax = Softmax.at(run.engine(), at.potentials(), beta, at.stretch());
        OracleAnswer answer = method.ask(softmax);
        oracle.offerPotentials(certificate, at.potentials(), softmax.stretch());
        if (answer.met() > 0) {
          oracle.offerFlow(
              certificate, softmax, 1 / answer.met(), answer.routed(), 1 / answer.met());
        }
        if (goal.reached(softmax.flow())) {
          return;
        }
        if (answer.progress() <= accuracy / (6 * oracle.stretchBound() * run.stats().asymmetry())) {
          break;
        }
        at = step(softmax, answer);
        if (beta < 4 * logArcs / (accuracy * softmax.stretch())) {
          beta = 8 * logArcs / (accuracy * softmax.stretch());
        }
      }
    }
    throw new StoppedException(StopReason.NO_PROGRESS);
  }

  /**
   * Takes the paper's step, to pi - delta h / (2 beta). No stretch changes by more than the step
   * length.
   */
  static Iterate step(Softmax softmax, OracleAnswer answer) {
    double length = answer.progress() / (2 * softmax.flow().beta());
    return new Iterate(
        Vectors.plus(softmax.flow().potentials(), length, answer.downhill()),
        softmax.stretch() + length);
  }

  /**
   * Maximises g . h over the potentials h that are feasible on the spanner and have b . h = 0. By
   * duality that is the least cost, over z, of routing g - z b. That cost is convex in z, and is
   * minimised by cutting planes.
   */
  OracleAnswer ask(Softmax softmax) {
    double[] gradient = softmax.gradient();
    Cut rising = cut(gradient, alongDemand);
    Cut falling = cut(gradient, Vectors.times(-1, alongDemand));
    double met = Vectors.dot(gradient, softmax.flow().potentials());
    SpannerOracle.Answer routed;
    for (int cuts = 0; ; cuts++) {
      routed = oracle.ask(Vectors.plus(gradient, met, supply));
      boolean atMinimum =
          routed.gain() <= Math.max(rising.at(met), falling.at(met)) + 1e-12
              && Math.abs(rising.at(met) - falling.at(met)) <= 1e-12;
      if (atMinimum || cuts == MOST_CUTS) {
        break;
      }
      Cut found = cut(gradient, routed.potentials());
      rising = found.slope() > 0 ? found : rising;
      falling = found.slope() > 0 ? falling : found;
      met = (falling.atZero() - rising.atZero()) / (rising.slope() - falling.slope());
      run.budget().poll();
    }
    double share = rising.slope() / (rising.slope() - falling.slope());
    double[] orthogonal =
        Vectors.plus(Vectors.times(1 - share, rising.potentials()), share, falling.potentials());
    double width = StretchPass.widthOf(run.engine(), orthogonal);
    double[] downhill = width == 0 ? orthogonal : Vectors.times(1 / width, orthogonal);
    return new OracleAnswer(downhill, -Vectors.dot(gradient, downhill), met, routed);
  }

  private Cut cut(double[] gradient, double[] potentials) {
    return new Cut(
        potentials, -Vectors.dot(gradient, potentials), -Vectors.dot(supply, potentials));
  }
}
