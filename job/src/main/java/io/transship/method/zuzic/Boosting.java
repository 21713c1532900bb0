package io.transship.method.zuzic;

import io.transship.certificate.FlowCertificate;
import io.transship.graph.Vectors;
import io.transship.method.softmax.ConjugateDescent;
import io.transship.method.softmax.Guess;
import io.transship.method.softmax.LineSearchPass;
import io.transship.method.softmax.Softmax;
import io.transship.method.softmax.SoftmaxMethod;
import io.transship.method.softmax.SpannerOracle;
import io.transship.solve.Run;

/**
 * Approximate transshipment by multiplicative weights, which boosts an oracle that gives only rough
 * potentials to any accuracy.
 *
 * <p>For a guess g at the optimum, the weights are the softmax of the stretches of the summed
 * potentials x, and they define a flow of cost at most g. The oracle is asked about the demand that
 * this flow leaves unmet, and its potentials are added to x. If g is too high, the unmet demand
 * tends to zero, and routing what is left gives an upper bound near g. If g is too low, x scaled to
 * be feasible gives a lower bound near g. The guesses bisect the certified bounds.
 *
 * <p>Zuzic, A simple boosting framework for transshipment, section 3 and Algorithm 1. {@link
 * #solve} departs from the paper's steps, and {@link #solveAsPrinted} keeps them. The paper routes
 * the unmet demand by boosting repeatedly. Both of these route it by the oracle's flow.
 */
public final class Boosting {
  private final Run run;
  private final SpannerOracle oracle;
  private final double[] supply;
  private final FlowCertificate certificate;

  /**
   * One round's weights, the supplies that their flow leaves unshipped, and the oracle's answer for
   * those supplies.
   */
  private record Round(Softmax weights, double[] residual, SpannerOracle.Answer answer) {}

  private Boosting(Run run, SpannerOracle oracle, double[] supply, FlowCertificate certificate) {
    this.run = run;
    this.oracle = oracle;
    this.supply = supply;
    this.certificate = certificate;
  }

  /**
   * Boosts with a line search along conjugate directions, and carries x over from one guess to the
   * next.
   */
  public static void solve(
      Run run,
      SpannerOracle oracle,
      FlowCertificate certificate,
      SoftmaxMethod.Start start,
      SoftmaxMethod.Goal goal) {
    double[] supply = certificate.problem().supply();
    Boosting boost = new Boosting(run, oracle, supply, certificate);
    ConjugateDescent descent = new ConjugateDescent(run.engine());
    double sharpness = start.sharpness(); // Both this and x are 0, unless the solve resumes.
    ConjugateDescent.Step at =
        new ConjugateDescent.Step(
            Vectors.times(sharpness / start.stretch(), start.potentials()), sharpness);
    while (true) {
      Guess guess = Guess.between(certificate.lowerBound(), certificate.cost());
      descent.forget();
      while (!guess.isSettledBy(certificate.lowerBound(), certificate.cost())) {
        Round round = boost.round(at, 1, guess.value());
        if (goal.reached(round.weights().flow())) {
          return;
        }
        at =
            descent.step(
                round.weights(), guess.value(), round.residual(), round.answer().potentials());
      }
    }
  }

  /**
   * Boosts as the paper does: for each guess, with unit steps from x = 0 and beta = epsilon / (2
   * rho^2), where the width rho is the largest stretch of any answer of the oracle. The paper takes
   * its worst case, alpha. The rounds grow with rho^2, so this measures it, in a pass of its own.
   */
  public static void solveAsPrinted(
      Run run,
      SpannerOracle oracle,
      FlowCertificate certificate,
      SoftmaxMethod.Start start,
      SoftmaxMethod.Goal goal) {
    double[] supply = certificate.problem().supply();
    Boosting boost = new Boosting(run, oracle, supply, certificate);

    while (true) {
      Guess guess = Guess.between(certificate.lowerBound(), certificate.cost());
      double width = 1; // rho
      ConjugateDescent.Step at = new ConjugateDescent.Step(new double[supply.length], 0);
      while (!guess.isSettledBy(certificate.lowerBound(), certificate.cost())) {
        double beta = guess.accuracy() / (2 * width * width);
        Round round = boost.round(at, beta, guess.value());
        if (goal.reached(round.weights().flow())) {
          return;
        }
        width = Math.max(width, LineSearchPass.widthOf(run.engine(), round.answer().potentials()));
        if (Boolean.getBoolean("printed")) width = oracle.stretchBound();
        at =
            new ConjugateDescent.Step(
                Vectors.plus(at.potentials(), 1, round.answer().potentials()),
                round.weights().stretch());
      }
    }
  }

  private Round round(ConjugateDescent.Step at, double beta, double guess) {
    Softmax weights = Softmax.at(run.engine(), at.potentials(), beta, at.stretch());
    double[] residual = Vectors.plus(supply, guess, weights.gradient());
    SpannerOracle.Answer answer = oracle.ask(residual);
    oracle.offerPotentials(certificate, at.potentials(), weights.stretch());
    oracle.offerFlow(certificate, weights, guess, answer, 1);
    return new Round(weights, residual, answer);
  }
}
