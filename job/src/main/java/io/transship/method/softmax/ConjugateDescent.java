package io.transship.method.softmax;

import io.transship.graph.Vectors;
import io.transship.pass.Engine;
import org.jspecify.annotations.Nullable;

/**
 * The step that gradient descent and boosting take in place of their papers' fixed steps. It is
 * nonlinear conjugate gradients with the oracle as preconditioner, and a line search that tries
 * several step lengths in one pass.
 */
public final class ConjugateDescent {
  private static final double[] TRIAL_LENGTHS = {0.16, 0.4, 1, 2.5, 6.25};

  private final Engine engine;
  private @Nullable Last last;

  /** The length of the last step, in units of 1 / beta. */
  private double lastLength = 1;

  private record Last(double[] gradient, double[] steepest, double[] direction) {}

  /** The potentials after a step, and an estimate from above of their largest stretch. */
  public record Step(double[] potentials, double stretch) {}

  public ConjugateDescent(Engine engine) {
    this.engine = engine;
  }

  /** Discards the previous direction. Call it whenever the objective changes. */
  public void forget() {
    last = null;
  }

  /**
   * Takes one descent step on {@code weight * softmax} plus a linear term.
   *
   * @param gradient the gradient of that whole objective
   * @param downhill the oracle's descent direction for that gradient, with a largest stretch of
   *     about 1
   */
  public Step step(Softmax here, double weight, double[] gradient, double[] downhill) {
    double[] potentials = here.flow().potentials();
    double gain = -Vectors.dot(gradient, downhill);
    if (!(gain > 0)) {
      return new Step(potentials, here.stretch());
    }
    double[] direction =
        Vectors.times(1 / gain, conjugate(gradient, Vectors.times(gain, downhill)));
    double slope = Vectors.dot(gradient, direction) / weight;
    double linearSlope = slope - Vectors.dot(here.gradient(), direction);
    return search(
        here,
        Vectors.times(gain / weight, direction),
        slope * gain / weight,
        linearSlope * gain / weight);
  }

  /** The Polak-Ribiere direction, or the steepest one if that would not be a descent direction. */
  private double[] conjugate(double[] gradient, double[] steepest) {
    double[] direction = steepest;
    if (last != null) {
      double mix =
          Vectors.dot(Vectors.plus(gradient, -1, last.gradient), steepest)
              / Vectors.dot(last.gradient, last.steepest);
      double[] mixed = Vectors.plus(steepest, Math.max(0, mix), last.direction);
      direction = Vectors.dot(gradient, mixed) < 0 ? mixed : steepest;
    }
    last = new Last(gradient, steepest, direction);
    return direction;
  }

  /**
   * Finds the step length at which the slope changes sign, by interpolating between trial lengths.
   * If even the shortest trial overshoots, it tries once more with shorter ones.
   */
  private Step search(Softmax here, double[] direction, double slopeHere, double linearSlope) {
    double[] potentials = here.flow().potentials();
    double beta = here.flow().beta();
    for (int attempt = 0; ; attempt++) {
      double[] lengths = Vectors.times(lastLength / beta, TRIAL_LENGTHS);
      LineSearchPass trials = LineSearchPass.along(engine, potentials, direction, beta, lengths);
      int turn = 0;
      while (turn < TRIAL_LENGTHS.length - 1 && trials.slope()[turn] + linearSlope < 0) {
        turn++;
      }
      if (turn == 0 && attempt == 0) {
        lastLength *= TRIAL_LENGTHS[0] / TRIAL_LENGTHS[TRIAL_LENGTHS.length - 1];
        continue;
      }
      double before = turn == 0 ? slopeHere : trials.slope()[turn - 1] + linearSlope;
      double after = trials.slope()[turn] + linearSlope;
      double share = after > 0 ? before / (before - after) : 1;
      double length = between(turn == 0 ? 0 : lengths[turn - 1], lengths[turn], share);
      lastLength = length * beta;
      double stretch =
          between(
              turn == 0 ? here.stretch() : trials.stretch()[turn - 1],
              trials.stretch()[turn],
              share);
      return new Step(Vectors.plus(potentials, length, direction), stretch);
    }
  }

  private static double between(double from, double to, double share) {
    return from + share * (to - from);
  }
}
