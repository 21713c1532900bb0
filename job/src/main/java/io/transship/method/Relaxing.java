package io.transship.method;

import io.transship.graph.Rounding;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Engine;
import io.transship.pass.Pass;
import io.transship.pass.Shortlist;

/**
 * The pass that tests distances against every arc: one round of Bellman-Ford that changes nothing,
 * and reports each vertex's best improving arc.
 */
record Relaxing(double[] distance) implements Pass<Pricing.Result> {
  /** The largest stretch is infinite if an arc leads to a vertex not yet reached. */
  static Pricing.Result run(Engine engine, double[] distance) {
    return Pricing.Result.total(engine.sweep("improving arcs", new Relaxing(distance)));
  }

  @Override
  public Fold<Pricing.Result> open(int first, int end) {
    return new Fold<>() {
      private final Shortlist best = new Shortlist(first, end, 1);
      private double largest = 1;

      @Override
      public void add(int owner, EdgeBlock edges, int from, int to) {
        int[] other = edges.other();
        double[] in = edges.in();
        double here = distance[owner];
        for (int e = from; e < to; e++) {
          double there = distance[other[e]];
          if (there + in[e] < here) {
            best.offer(owner, -(there + in[e]), edges, e);
            if (Double.isInfinite(here) || here - there - in[e] > Rounding.slack(here, there)) {
              largest = Math.max(largest, (here - there) / in[e]);
            }
          }
        }
      }

      @Override
      public Pricing.Result result() {
        return new Pricing.Result(largest, 0, best.picks(), null);
      }
    };
  }
}
