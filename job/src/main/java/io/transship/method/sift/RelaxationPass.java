package io.transship.method.sift;

import io.transship.graph.EdgeList;
import io.transship.graph.Rounding;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Engine;
import io.transship.pass.Pass;
import io.transship.pass.TopEdges;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;

/**
 * The pass that tests distances against every arc: one round of Bellman-Ford that changes nothing,
 * and reports each vertex's best improving arc.
 *
 * @param closed the vertices that no route may leave
 */
public record RelaxationPass(double[] distance, BitSet closed)
    implements Pass<RelaxationPass.Result> {
  public RelaxationPass(double[] distance) {
    this(distance, new BitSet());
  }

  /**
   * What the pass found.
   *
   * @param stretch the largest rise in distance along an arc over its weight, and at least 1. It is
   *     infinite if an arc leads to a vertex that has not been reached
   */
  public record Result(double stretch, EdgeList improving) implements Serializable {}

  public static Result run(Engine engine, double[] distance) {
    return total(engine.sweep("improving arcs", new RelaxationPass(distance)));
  }

  static Result total(List<Result> ranges) {
    return new Result(
        ranges.stream().mapToDouble(Result::stretch).max().orElse(1),
        EdgeList.concat(ranges.stream().map(Result::improving).toList()));
  }

  @Override
  public Fold<Result> open(int first, int end) {
    return new Fold<>() {
      private final TopEdges best = new TopEdges(first, end, 1);
      private double largest = 1;

      @Override
      public void add(int owner, EdgeBlock edges, int from, int to) {
        int[] other = edges.other();
        double[] in = edges.in();
        double here = distance[owner];
        for (int e = from; e < to; e++) {
          double there = distance[other[e]];
          if (there + in[e] < here && !closed.get(other[e])) {
            best.offer(owner, -(there + in[e]), edges, e);
            if (Double.isInfinite(here) || here - there - in[e] > Rounding.slack(here, there)) {
              largest = Math.max(largest, (here - there) / in[e]);
            }
          }
        }
      }

      @Override
      public Result result() {
        return new Result(largest, best.picks().edges());
      }
    };
  }
}
