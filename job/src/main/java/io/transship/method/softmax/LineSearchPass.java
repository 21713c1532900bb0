package io.transship.method.softmax;

import io.transship.graph.Vectors;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Engine;
import io.transship.pass.Pass;

/**
 * The soft maximum at several step lengths along a direction, all from one pass.
 *
 * @param stretch the true maximum at each length
 * @param slope the derivative of the soft maximum at each
 */
public record LineSearchPass(double[] stretch, double[] slope) {
  /**
   * For each step length: the largest stretch, the sum of the softmax terms relative to it, and the
   * sum of each term times the derivative of its stretch.
   */
  private record Sums(double[] largest, double[] terms, double[] rates) implements VertexSums {
    Sums(int trials) {
      this(new double[trials], new double[trials], new double[trials]);
    }

    @Override
    public int perVertex() {
      return 3 * largest.length;
    }

    void add(int trial, double beta, double stretch, double term, double rate) {
      double exponent = beta * (stretch - largest[trial]);
      if (exponent > 0) {
        double shrink = Math.exp(-exponent);
        largest[trial] = stretch;
        terms[trial] = shrink * terms[trial] + term;
        rates[trial] = shrink * rates[trial] + rate;
      } else if (exponent > NEGLIGIBLE) {
        double share = Exponential.of(exponent);
        terms[trial] += share * term;
        rates[trial] += share * rate;
      }
    }
  }

  /**
   * Terms with an exponent below this are dropped. The slope only chooses the step length, so it
   * needs less accuracy than the gradient.
   */
  private static final double NEGLIGIBLE = -20;

  static LineSearchPass along(
      Engine engine, double[] potentials, double[] direction, double beta, double... lengths) {
    Sums total = new Sums(lengths.length);
    for (Sums range : engine.sweep("line search", summing(potentials, direction, beta, lengths))) {
      for (int trial = 0; trial < lengths.length; trial++) {
        total.add(trial, beta, range.largest[trial], range.terms[trial], range.rates[trial]);
      }
    }
    return new LineSearchPass(
        total.largest,
        Vectors.of(lengths.length, trial -> total.rates[trial] / total.terms[trial]));
  }

  /** The largest stretch that potentials give any arc. */
  static double stretchOf(Engine engine, double[] potentials) {
    return along(engine, potentials, potentials, Double.MAX_VALUE, 0).stretch[0];
  }

  /**
   * The largest absolute stretch of a direction, with each edge at the lighter of its two weights.
   * A unit step along the direction changes no arc's stretch by more than this.
   */
  public static double widthOf(Engine engine, double[] direction) {
    double[] stretch =
        along(engine, new double[direction.length], direction, Double.MAX_VALUE, 1, -1).stretch;
    return Math.max(stretch[0], stretch[1]);
  }

  private static Pass<Sums> summing(
      double[] potentials, double[] direction, double beta, double[] lengths) {
    return (first, end) ->
        new Pass.Fold<>() {
          private final Sums sums = new Sums(lengths.length);

          @Override
          public void add(int owner, EdgeBlock edges, int from, int to) {
            int[] other = edges.other();
            double[] out = edges.out();
            for (int e = from; e < to; e++) {
              if (out[e] > 0) {
                double stretch = (potentials[other[e]] - potentials[owner]) / out[e];
                double rate = (direction[other[e]] - direction[owner]) / out[e];
                for (int trial = 0; trial < lengths.length; trial++) {
                  sums.add(trial, beta, stretch + lengths[trial] * rate, 1, rate);
                }
              }
            }
          }

          @Override
          public Sums result() {
            return sums;
          }
        };
  }
}
