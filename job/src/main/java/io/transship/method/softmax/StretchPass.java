package io.transship.method.softmax;

import io.transship.graph.EdgeList;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Engine;
import io.transship.pass.Pass;
import java.util.Collections;

/** The pass that finds the largest stretch that a vector gives any arc of positive weight. */
public record StretchPass(double[] vector, boolean bothSigns) implements Pass<Double> {
  static double stretchOf(Engine engine, double[] potentials) {
    return Collections.max(engine.sweep("largest stretch", new StretchPass(potentials, false)));
  }

  /**
   * The largest absolute stretch of a direction, with each edge at the lighter of its two weights.
   * A unit step along the direction changes no arc's stretch by more than this.
   */
  public static double widthOf(Engine engine, double[] direction) {
    return Collections.max(engine.sweep("width of a step", new StretchPass(direction, true)));
  }

  /** The same on edges that the driver holds. */
  static double widthOf(EdgeList edges, double[] direction) {
    double width = 0;
    for (int e = 0; e < edges.size(); e++) {
      if (edges.lighter(e) > 0) {
        double rise = direction[edges.head(e)] - direction[edges.tail(e)];
        width = Math.max(width, Math.abs(rise) / edges.lighter(e));
      }
    }
    return width;
  }

  @Override
  public Fold<Double> open(int first, int end) {
    return new Fold<>() {
      private double largest;

      @Override
      public void add(int owner, EdgeBlock edges, int from, int to) {
        for (int e = from; e < to; e++) {
          if (edges.out()[e] > 0) {
            double stretch = (vector[edges.other()[e]] - vector[owner]) / edges.out()[e];
            largest = Math.max(largest, bothSigns ? Math.abs(stretch) : stretch);
          }
        }
      }

      @Override
      public Double result() {
        return largest;
      }
    };
  }
}
