package io.transship.method;

import io.transship.graph.EdgeList;
import io.transship.pass.Gather;
import io.transship.spanner.BaswanaSen;
import io.transship.spanner.Boruvka;

/** The first graph that sifting gathers. It has the components of the whole. */
final class StartGraph {
  private StartGraph() {}

  /** Whether the graph is no larger than its spanner may be, and so is its own. */
  static boolean isWhole(Run run) {
    return run.shape().edges() <= Math.min(spannerSize(run), run.budget());
  }

  static EdgeList gather(Run run) {
    EdgeList start;
    if (isWhole(run)) {
      run.note("start", "whole graph");
      start = Gather.all(run);
    } else {
      // A basis takes up to n edges, and the picks of a pass need room beside it.
      run.reserve(Math.min(2L * run.vertices(), run.shape().edges()));
      EdgeList sparse = sparse(run);
      start =
          run.shape().symmetric() && !run.shape().capacitated()
              ? sparse
              : Gather.alongside(run, sparse);
    }
    run.reserve(start.size());
    run.holds(start.size());
    return start;
  }

  private static EdgeList sparse(Run run) {
    if (spannerSize(run) <= run.budget()) {
      EdgeList spanner =
          BaswanaSen.randomised(run, BaswanaSen.defaultRounds(run.vertices()), run.settings().seed);
      if (spanner.size() <= run.budget()) {
        run.note("start", "spanner");
        return spanner;
      }
    }
    run.note("start", "spanning forest");
    return Boruvka.forest(run);
  }

  private static long spannerSize(Run run) {
    return (long) run.vertices() * BaswanaSen.defaultRounds(run.vertices());
  }
}
