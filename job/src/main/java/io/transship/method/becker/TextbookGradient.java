package io.transship.method.becker;

import io.transship.certificate.FlowCertificate;
import io.transship.certificate.Gap;
import io.transship.graph.Vectors;
import io.transship.method.softmax.ConjugateDescent;
import io.transship.method.softmax.LineSearchPass;
import io.transship.method.softmax.Softmax;
import io.transship.method.softmax.SoftmaxMethod;
import io.transship.method.softmax.SpannerOracle;
import io.transship.solve.Run;
import io.transship.solve.StopReason;
import io.transship.solve.StoppedException;

/**
 * Algorithm 1 of Becker, Forster, Karrenbauer and Lenzen with its printed step, its printed beta
 * and its oracle constrained to be orthogonal to the demand. Each step lowers the softmax by at
 * least delta^2 / (4 beta). It needs thousands of passes where {@link GradientDescent} needs tens.
 */
final class TextbookGradient {
  /**
   * The cutting planes end after a few cuts, unless rounding keeps their two lines from meeting.
   */
  private static final int MOST_CUTS = 100;

  private final Run run;
  private final SpannerOracle oracle;
  private final double[] supply;

  /** The best potentials for the demand alone, with b . pi = 1. */
  private final double[] alongDemand;

  /**
   * The oracle's answer for a gradient g.
   *
   * @param downhill minus the paper's h: it stretches no edge, and leaves b . pi as it is
   * @param progress delta = g . h
   * @param met z
   * @param flow on the spanner, for the supplies g - z b
   */
  record OracleAnswer(double[] downhill, double progress, double met, double[] flow) {}

  /** Potentials that stretch no spanner edge, and the line in z that they prove. */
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
    ConjugateDescent.Step at = new ConjugateDescent.Step(start.potentials(), start.stretch());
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
              certificate,
              softmax,
              1 / answer.met(),
              Vectors.times(1 / answer.met(), answer.flow()));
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

  /** pi - delta h / (2 beta). No stretch moves by more than the length of the step. */
  static ConjugateDescent.Step step(Softmax softmax, OracleAnswer answer) {
    double length = answer.progress() / (2 * softmax.flow().beta());
    return new ConjugateDescent.Step(
        Vectors.plus(softmax.flow().potentials(), length, answer.downhill()),
        softmax.stretch() + length);
  }

  /**
   * Maximises g . h over the h that stretch no spanner edge and have b . h = 0. By duality that is
   * the least cost, over z, of routing g - z b: a convex function, found by cutting planes.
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
    double width = LineSearchPass.widthOf(run.engine(), orthogonal);
    double[] downhill = width == 0 ? orthogonal : Vectors.times(1 / width, orthogonal);
    return new OracleAnswer(downhill, -Vectors.dot(gradient, downhill), met, routed.flow());
  }

  private Cut cut(double[] gradient, double[] potentials) {
    return new Cut(
        potentials, -Vectors.dot(gradient, potentials), -Vectors.dot(supply, potentials));
  }
}
