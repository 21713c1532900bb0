package io.transship.method.softmax;

import io.transship.graph.Vectors;
import io.transship.pass.Engine;
import org.jspecify.annotations.Nullable;

/**
 * What makes gradient and boost fast: conjugate directions, and a line search that tries a ladder
 * of step lengths in one pass.
 */
public final class ConjugateDescent {
  private static final double[] TRIAL_LENGTHS = {0.16, 0.4, 1, 2.5, 6.25};

  private final Engine engine;
  private @Nullable Last last;

  /** The last step, in units of 1 / beta. */
  private double reach = 1;

  private record Last(double[] gradient, double[] steepest, double[] direction) {}

  /** Where a step ended, and a guess from above at the largest stretch there. */
  public record Step(double[] potentials, double stretch) {}

  public ConjugateDescent(Engine engine) {
    this.engine = engine;
  }

  /** For when the objective has changed. */
  public void forget() {
    last = null;
  }

  /**
   * Steps downhill on {@code weight * softmax} plus a linear term.
   *
   * @param gradient of that whole objective
   * @param downhill the approximator's direction against it, of stretch about 1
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
    double tilt = slope - Vectors.dot(here.gradient(), direction);
    return search(
        here, Vectors.times(gain / weight, direction), slope * gain / weight, tilt * gain / weight);
  }

  /** Polak and Ribiere's mix with the last direction, if that still leads downhill. */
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

  /** Finds where the slope turns. If that is below the lowest rung, it tries a shorter ladder. */
  private Step search(Softmax here, double[] direction, double slopeHere, double tilt) {
    double[] potentials = here.flow().potentials();
    double beta = here.flow().beta();
    for (int attempt = 0; ; attempt++) {
      double[] lengths = Vectors.times(reach / beta, TRIAL_LENGTHS);
      LineSearchPass trials = LineSearchPass.along(engine, potentials, direction, beta, lengths);
      int turn = 0;
      while (turn < TRIAL_LENGTHS.length - 1 && trials.slope()[turn] + tilt < 0) {
        turn++;
      }
      if (turn == 0 && attempt == 0) {
        reach *= TRIAL_LENGTHS[0] / TRIAL_LENGTHS[TRIAL_LENGTHS.length - 1];
        continue;
      }
      double before = turn == 0 ? slopeHere : trials.slope()[turn - 1] + tilt;
      double after = trials.slope()[turn] + tilt;
      double share = after > 0 ? before / (before - after) : 1;
      double length = between(turn == 0 ? 0 : lengths[turn - 1], lengths[turn], share);
      reach = length * beta;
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
