package io.transship.method.softmax;

import io.transship.graph.EdgeList;
import io.transship.graph.Rounding;
import io.transship.graph.Vectors;
import io.transship.pass.Engine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The step that gradient descent and boosting take in place of their papers' fixed steps. It
 * minimises the softmax plus a linear term by Newton's method, within the span of the oracle's
 * direction and the last few steps. That is conjugate gradients with the oracle as preconditioner.
 *
 * <p>An iteration takes one pass, which gives the gradient and the Hessian's product with each of
 * those directions. The products fix the step, and also predict the gradient after it. So the
 * oracle can be asked for the next direction before the next pass, which then measures it.
 *
 * <p>The caller repeats {@link #evaluate}, {@link #step} and {@link #aim}.
 */
public final class SubspaceDescent {
  private static final int REMEMBERED_STEPS = 2;

  /** The first limit on how far a step may move an exponent of the softmax. */
  private static final double FIRST_RADIUS = 4;

  /** A step that went uphill is cut to this share. */
  private static final double RETREAT = 0.25;

  private static final int MOST_RETREATS = 12;

  /** The least curvature, over beta, that a direction of width 1 is taken to have. */
  private static final double FLATTEST = 1e-10;

  private final Engine engine;
  private final EdgeList spanner;

  /** The last steps, newest first. These and the oracle's direction have width 1 on the spanner. */
  private final Deque<double[]> steps = new ArrayDeque<>();

  private List<double[]> directions = List.of();
  private Iterate at;
  private double[] linear = new double[0];
  private double radius = FIRST_RADIUS;

  /** The softmax before the last step, and how far that step moved an exponent on the spanner. */
  private @Nullable Softmax before;

  private double reach;

  public SubspaceDescent(Engine engine, EdgeList spanner, Iterate start) {
    this.engine = engine;
    this.spanner = spanner;
    at = start;
  }

  public double[] potentials() {
    return at.potentials();
  }

  /**
   * The softmax at the current potentials. If the last step has raised the objective, it is cut
   * back first, which costs further passes.
   *
   * @param beta no less than in the call before
   * @param linearTerm the objective is the softmax plus the potentials' product with this
   */
  public Softmax evaluate(double beta, double[] linearTerm) {
    linear = linearTerm;
    for (int retreats = 0; ; retreats++) {
      Softmax here = Softmax.at(engine, at.potentials(), beta, at.stretch(), directions);
      if (before == null || retreats == MOST_RETREATS || isDownhill(before, here)) {
        radius = retreats == 0 ? Math.max(radius, 2 * reach) : radius;
        return here;
      }
      double[] from = before.flow().potentials();
      double[] step = Vectors.plus(at.potentials(), -1, from);
      at = new Iterate(Vectors.plus(from, RETREAT, step), before.stretch());
      reach *= RETREAT;
      radius = Math.max(reach, 1);
    }
  }

  /**
   * Moves from the softmax just evaluated. Returns the gradient that is expected after the step.
   */
  public double[] step(Softmax here) {
    double beta = here.flow().beta();
    double[] shares = newtonShares(here);
    double[] step = combination(directions, shares);
    double width = StretchPass.widthOf(spanner, step);
    if (!(width > 0 && Double.isFinite(width))) {
      at = new Iterate(at.potentials(), here.stretch());
      before = null;
      return here.gradient();
    }
    double length = Math.min(1, radius / (beta * width));
    at = new Iterate(Vectors.plus(at.potentials(), length, step), here.stretch());
    before = here;
    reach = length * beta * width;
    steps.addFirst(Vectors.times(1 / width, step));
    if (steps.size() > REMEMBERED_STEPS) {
      steps.removeLast();
    }
    return Vectors.plus(here.gradient(), length, combination(here.curvatures(), shares));
  }

  /** Sets the directions, of either sign and any scale, that the next step may combine. */
  public void aim(double[]... fresh) {
    directions = new ArrayList<>();
    for (double[] direction : fresh) {
      double width = StretchPass.widthOf(spanner, direction);
      if (width > 0) {
        directions.add(Vectors.times(1 / width, direction));
      }
    }
    directions.addAll(steps);
  }

  private boolean isDownhill(Softmax from, Softmax to) {
    double[] step = Vectors.plus(to.flow().potentials(), -1, from.flow().potentials());
    double rounding = Rounding.slack(from.value(), to.value());
    return to.value() + Vectors.dot(linear, step) <= from.value() + rounding;
  }

  /** The multiple of each direction that minimises the quadratic model, by Gaussian elimination. */
  private double[] newtonShares(Softmax here) {
    int count = directions.size();
    double[] gradient = Vectors.plus(here.gradient(), 1, linear);
    double[][] rows = new double[count][];
    for (int i = 0; i < count; i++) {
      double[] direction = directions.get(i);
      rows[i] =
          Vectors.of(
              count + 1,
              j ->
                  j < count
                      ? Vectors.dot(direction, here.curvatures().get(j))
                      : -Vectors.dot(direction, gradient));
    }
    for (int i = 0; i < count; i++) {
      rows[i][i] = Math.max(rows[i][i], FLATTEST * here.flow().beta());
      for (int j = 0; j < count; j++) {
        rows[j] = j == i ? rows[j] : Vectors.plus(rows[j], -rows[j][i] / rows[i][i], rows[i]);
      }
    }
    return Vectors.of(count, i -> rows[i][count] / rows[i][i]);
  }

  private double[] combination(List<double[]> vectors, double[] shares) {
    double[] sum = new double[linear.length];
    for (int i = 0; i < shares.length; i++) {
      sum = Vectors.plus(sum, shares[i], vectors.get(i));
    }
    return sum;
  }
}
