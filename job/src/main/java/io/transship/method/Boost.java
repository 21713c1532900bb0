package io.transship.method;

import io.transship.graph.Vectors;
import java.util.function.DoubleUnaryOperator;

/**
 * Transshipment by multiplicative weights over an approximator of the dual.
 *
 * <p>For a guess g at the optimum, the weights are the softmax of the stretches of the summed
 * potentials x, and they define a flow of cost at most g. The approximator is asked about the
 * demand that this flow leaves unmet, and its potentials are added to x. If g is too high the unmet
 * demand dies away, and routing what is left gives an upper bound near g. If g is too low, x grows
 * into a proof of that. The guesses bisect the certified bounds.
 *
 * <p>Zuzic, A simple boosting framework for transshipment.
 */
final class Boost {
  private final Run run;
  private final Guide guide;
  private final double[] supply;
  private final FlowBounds bounds;

  /**
   * One round's weights, the supplies that their flow leaves unshipped, and the advice on those.
   */
  private record Round(Softmax weights, double[] residual, Guide.Advice advice) {}

  /** A guess, and the bounds either of which ends the work on it. */
  record Guess(double value, double enoughBelow, double enoughAbove) {
    static Guess between(double lower, double upper) {
      DoubleUnaryOperator at = share -> lower * Math.pow(upper / lower, share);
      return new Guess(at.applyAsDouble(0.5), at.applyAsDouble(0.25), at.applyAsDouble(0.75));
    }

    boolean isSettledBy(double lower, double upper) {
      return lower >= enoughBelow || upper <= enoughAbove;
    }

    /** The epsilon to which the guess must be tested. */
    double accuracy() {
      return 1 - enoughBelow / value;
    }
  }

  private Boost(Run run, Guide guide, double[] supply, FlowBounds bounds) {
    this.run = run;
    this.guide = guide;
    this.supply = supply;
    this.bounds = bounds;
  }

  /** With a line search and conjugate directions, and x carried from one guess to the next. */
  static void solve(
      Run run, Guide guide, double[] supply, FlowBounds bounds, SoftmaxMethod.Goal goal) {
    Descent.Step first = SoftmaxMethod.begin(run, guide, supply, bounds, goal);
    if (first == null) {
      return;
    }
    Boost boost = new Boost(run, guide, supply, bounds);
    Descent descent = new Descent(run);
    double sharpness = guide.earlierSharpness(); // 0 unless it resumes, and then so is x.
    Descent.Step at =
        new Descent.Step(Vectors.times(sharpness / first.stretch(), first.potentials()), sharpness);
    while (true) {
      Guess guess = Guess.between(bounds.lowerBound(), bounds.cost());
      descent.forget();
      while (!guess.isSettledBy(bounds.lowerBound(), bounds.cost())) {
        Round round = boost.round(at, 1, guess.value());
        if (goal.reached(round.weights().flow())) {
          return;
        }
        at =
            descent.step(
                round.weights(), guess.value(), round.residual(), round.advice().potentials());
      }
    }
  }

  /** With unit steps from x = 0 and beta = epsilon / (2 rho^2), for the worst-case width rho. */
  static void solveAsPrinted(
      Run run, Guide guide, double[] supply, FlowBounds bounds, SoftmaxMethod.Goal goal) {
    if (SoftmaxMethod.begin(run, guide, supply, bounds, goal) == null) {
      return;
    }
    Boost boost = new Boost(run, guide, supply, bounds);
    double width = guide.stretchBound(); // rho
    while (true) {
      Guess guess = Guess.between(bounds.lowerBound(), bounds.cost());
      double beta = guess.accuracy() / (2 * width * width);
      Descent.Step at = new Descent.Step(new double[supply.length], 0);
      while (!guess.isSettledBy(bounds.lowerBound(), bounds.cost())) {
        Round round = boost.round(at, beta, guess.value());
        if (goal.reached(round.weights().flow())) {
          return;
        }
        at =
            new Descent.Step(
                Vectors.plus(at.potentials(), 1, round.advice().potentials()),
                round.weights().stretch());
      }
    }
  }

  private Round round(Descent.Step at, double beta, double guess) {
    Softmax weights = Softmax.at(run, at.potentials(), beta, at.stretch());
    double[] residual = Vectors.plus(supply, guess, weights.gradient());
    Guide.Advice advice = guide.ask(residual);
    SoftmaxMethod.offerScaled(bounds, supply, at.potentials(), weights.stretch());
    guide.offer(bounds, weights, guess, advice.flow());
    return new Round(weights, residual, advice);
  }
}
