package io.transship.method;

import io.transship.api.Method;
import io.transship.graph.Vectors;
import org.jspecify.annotations.Nullable;

/** A method that improves potentials against the softmax of their stretches. */
interface SoftmaxMethod {
  /** Improves the bounds for one set of supplies, until the goal is reached. */
  void solve(Run run, Guide guide, double[] supply, FlowBounds bounds, Goal goal);

  /** Ends an iteration. */
  interface Goal {
    /** Whether to stop, given the latest softmax flow if there has been one. */
    boolean reached(@Nullable SoftmaxFlow latest);
  }

  static SoftmaxMethod of(Settings settings) {
    if (settings.method == Method.GRADIENT) {
      return settings.textbook ? TextbookGradient::solve : Gradient::solve;
    }
    return settings.textbook ? Boost::solveAsPrinted : Boost::solve;
  }

  /** Offers potentials scaled down to be feasible, given their largest stretch. */
  static void offerScaled(FlowBounds bounds, double[] supply, double[] potentials, double stretch) {
    if (stretch > 0) {
      double[] feasible = Vectors.times(1 / stretch, potentials);
      bounds.offerPotentials(-Vectors.dot(supply, feasible), feasible);
    }
  }

  /**
   * The first iteration of each method: the approximator's own answer, and one pass to make its
   * potentials feasible. Null if that reached the goal.
   */
  static Descent.@Nullable Step begin(
      Run run, Guide guide, double[] supply, FlowBounds bounds, Goal goal) {
    guide.anchorAt(supply);
    Guide.Advice advice = guide.ask(supply);
    guide.offer(bounds, advice.flow());
    double[] earlier = guide.earlierPotentials();
    double[] potentials =
        earlier != null && Vectors.dot(supply, earlier) < 0 ? earlier : advice.potentials();
    double stretch = bounds.cost() == 0 ? 0 : Ladder.stretchOf(run, potentials);
    offerScaled(bounds, supply, potentials, stretch);
    if (goal.reached(null)) {
      return null;
    }
    double value = -Vectors.dot(supply, potentials);
    if (!(value > 0)) {
      throw run.stop("the approximator's potentials prove nothing");
    }
    return new Descent.Step(Vectors.times(1 / value, potentials), stretch / value);
  }
}
