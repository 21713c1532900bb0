package io.transship.method;

import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Gather;
import io.transship.pass.Pass;
import io.transship.pass.Shortlist;
import io.transship.spanner.BaswanaSen;
import io.transship.spanner.Boruvka;
import java.util.List;

/** The first graph that sifting gathers. It has the components of the whole. */
final class StartGraph {
  private static final int LIGHTEST_EACH = 16;
  private static final double STEEPER = 1.5;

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

  /** For a flow that may have a checkpoint, or an earlier result whose edges serve as the start. */
  static EdgeList resume(Run run) {
    Snapshot earlier = run.earlier();
    if (earlier == null
        || (isWhole(run) && !earlier.sameProblem())
        || earlier.edges().size() + 3L * run.vertices() > run.budget()) {
      return gather(run);
    }
    run.note("start", earlier.sameProblem() ? "checkpoint" : "earlier result");
    EdgeList start = earlier.edges();
    if (!earlier.sameProblem()) {
      // Made a little steeper, the old potentials stretch most the edges that were nearly tight.
      EdgeList tight =
          Pricing.run(run, Vectors.times(STEEPER, earlier.potentials()), new EdgeList())
              .picks()
              .edges();
      start = Gather.alongside(run, EdgeList.concat(List.of(start, tight)));
      EdgeList joins = Boruvka.joining(run, start);
      start.addAll(joins.size() == 0 ? joins : Gather.alongside(run, joins));
    }
    run.holds(start.size());
    return start;
  }

  private static EdgeList sparse(Run run) {
    if (Double.isInfinite(run.shape().asymmetry())
        && (LIGHTEST_EACH + 1L) * run.vertices() <= run.budget()) {
      // A spanner promises nothing about one-way arcs, so its passes would be wasted.
      run.note("start", "lightest edges");
      EdgeList lightest =
          Shortlist.Picks.concat(run.sweep("lightest edges", lightest())).edges().distinct();
      return EdgeList.concat(List.of(lightest, Boruvka.joining(run, lightest)));
    }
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

  private static Pass<Shortlist.Picks> lightest() {
    return (first, end) ->
        new Pass.Fold<>() {
          private final Shortlist lightest = new Shortlist(first, end, LIGHTEST_EACH);

          @Override
          public void add(int owner, EdgeBlock edges, int from, int to) {
            for (int e = from; e < to; e++) {
              lightest.offer(owner, -edges.lighter(e), edges, e);
            }
          }

          @Override
          public Shortlist.Picks result() {
            return lightest.picks();
          }
        };
  }

  private static long spannerSize(Run run) {
    return (long) run.vertices() * BaswanaSen.defaultRounds(run.vertices());
  }
}
