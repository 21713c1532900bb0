package io.transship.method;

import io.transship.graph.EdgeList;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Gather;
import io.transship.pass.Pass;
import io.transship.pass.Shortlist;
import io.transship.spanner.BaswanaSen;
import io.transship.spanner.Boruvka;

/** The first graph that sifting gathers. It has the components of the whole. */
final class StartGraph {
  /** With room for fewer tight edges at each vertex, a spanner or a forest is the better start. */
  private static final int FEWEST_EACH = 8;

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
      // A spanner promises nothing about one-way arcs, so its passes would be wasted.
      if (Double.isInfinite(run.shape().asymmetry()) && hasRoomForTightest(run)) {
        run.note("start", "lightest edges");
        start = tightest(run, new double[run.vertices()]);
      } else {
        start = asGiven(run, spanner(run));
      }
    }
    run.reserve(start.size());
    run.holds(start.size());
    return start;
  }

  /**
   * For a flow that may have a checkpoint, or an earlier result whose potentials choose the start.
   */
  static EdgeList resume(Run run) {
    Snapshot earlier = run.earlier();
    if (earlier == null) {
      return gather(run);
    }
    boolean serves =
        earlier.sameProblem()
            ? earlier.edges().size() + 3L * run.vertices() <= run.budget()
            : !isWhole(run) && hasRoomForTightest(run);
    if (!serves) {
      return gather(run);
    }
    run.note("start", earlier.sameProblem() ? "checkpoint" : "earlier result");
    EdgeList start = earlier.sameProblem() ? earlier.edges() : tightest(run, earlier.potentials());
    run.holds(start.size());
    return start;
  }

  private static boolean hasRoomForTightest(Run run) {
    return roomForEach(run) >= FEWEST_EACH;
  }

  /** Beside the edges that join up the start, and the picks of one pass. */
  private static long roomForEach(Run run) {
    return run.budget() / run.vertices() - 3;
  }

  /**
   * The edges of least slack at each vertex, joined up. At zero potentials they are the lightest.
   */
  private static EdgeList tightest(Run run, double[] potentials) {
    int each = (int) Math.min(2L * BaswanaSen.defaultRounds(run.vertices()), roomForEach(run));
    EdgeList start =
        Shortlist.Picks.concat(run.sweep("tightest edges", leastSlack(potentials, each)))
            .edges()
            .distinct();
    start.addAll(asGiven(run, Boruvka.joining(run, start)));
    return start;
  }

  private static EdgeList spanner(Run run) {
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

  /** Gives undirected edges back their directions and capacities, if the graph has any. */
  private static EdgeList asGiven(Run run, EdgeList undirected) {
    return undirected.size() == 0 || (run.shape().symmetric() && !run.shape().capacitated())
        ? undirected
        : Gather.alongside(run, undirected);
  }

  private static Pass<Shortlist.Picks> leastSlack(double[] potentials, int each) {
    return (first, end) ->
        new Pass.Fold<>() {
          private final Shortlist tightest = new Shortlist(first, end, each);

          @Override
          public void add(int owner, EdgeBlock edges, int from, int to) {
            int e = from;
            while ((e = edges.nextExceeding(tightest.bar(owner), potentials, owner, e, to)) < to) {
              double rise = potentials[edges.other()[e]] - potentials[owner];
              tightest.offer(owner, edges.excess(e, rise), edges, e);
              e++;
            }
          }

          @Override
          public Shortlist.Picks result() {
            return tightest.picks();
          }
        };
  }

  private static long spannerSize(Run run) {
    return (long) run.vertices() * BaswanaSen.defaultRounds(run.vertices());
  }
}
