package io.transship.method;

import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Pass;
import io.transship.pass.Shortlist;
import java.util.List;

/**
 * Shortest paths from transshipment. One unit goes to each vertex that is not yet settled. Arcs are
 * sampled from the flow, and the shortest paths over them and the spanner give real routes; the
 * potentials give lower bounds. A transshipment is near the best only on average, so the vertices
 * whose two bounds meet are settled, and the rest go round again.
 *
 * <p>Becker, Forster, Karrenbauer and Lenzen, Algorithms 2 and 3.
 */
final class SoftmaxPaths {
  private static final int SAMPLES_PER_VERTEX = 3;
  private static final int ITERATIONS_PER_SAMPLE = 4;

  private final Run run;
  private final int[] sources;
  private final PathBounds bounds;
  private final boolean deterministic;
  private final Guide guide;
  private final EdgeList spanner;

  private int iterations;

  private SoftmaxPaths(Run run, int[] sources, PathBounds bounds, boolean deterministic) {
    this.run = run;
    this.sources = sources;
    this.bounds = bounds;
    this.deterministic = deterministic;
    EdgeList ties = PathBounds.ties(sources);
    guide = new Guide(run, ties, deterministic);
    spanner = guide.edges().filter(e -> e < guide.edges().size() - ties.size());
  }

  /** If deterministic, the heaviest arcs of the flow stand in for a sample. */
  static void solve(Run run, int[] sources, PathBounds bounds, boolean deterministic) {
    SoftmaxPaths paths = new SoftmaxPaths(run, sources, bounds, deterministic);
    paths.extendRoutes(new EdgeList());
    bounds.acceptUnreached();
    // The paper solves to a sixth of a twelfth of epsilon; a measured gap needs less.
    double accuracy =
        deterministic
            ? run.settings().epsilon
            : run.settings().epsilon / (run.settings().textbook ? 72 : 2);
    int rounds = 0;
    for (int[] open = bounds.unsettled(run); open.length > 0; ) {
      run.note("rounds", ++rounds);
      paths.transship(open, accuracy);
      int[] left = bounds.unsettled(run);
      accuracy /= left.length == open.length ? 2 : 1;
      open = left;
    }
  }

  private void transship(int[] open, double accuracy) {
    double[] supply = bounds.unitDemands(sources[0], open);
    FlowBounds flow = new FlowBounds(FlowProblem.of(supply));
    SoftmaxMethod.of(run.settings())
        .solve(
            run,
            guide,
            supply,
            flow,
            latest -> {
              bounds.offerPotentials(flow.potentials(), sources[0]);
              if (latest != null
                  && (++iterations % ITERATIONS_PER_SAMPLE == 0 || flow.gap() <= accuracy)) {
                extendRoutes(
                    EdgeList.concat(
                        run.sweep(
                            "sample arcs",
                            sampling(
                                latest,
                                deterministic,
                                Hashes.mix(run.settings().seed, iterations)))));
              }
              // Once two thirds have settled, a demand on the others alone is far easier to meet
              // closely.
              return bounds.record(run)
                  || bounds.unsettled(run).length <= open.length / 3
                  || bounds.averageGap(open) <= accuracy
                  || (latest != null && flow.gap() <= accuracy / 2);
            });
  }

  private void extendRoutes(EdgeList sample) {
    EdgeList gathered = EdgeList.concat(List.of(spanner, sample));
    run.holds(gathered.size());
    bounds.offerRoutes(gathered);
  }

  /** Draws arcs into each vertex in proportion to their flow, by racing exponential clocks. */
  private static Pass<EdgeList> sampling(SoftmaxFlow flow, boolean heaviest, long seed) {
    return (first, end) ->
        new Pass.Fold<>() {
          private final Shortlist drawn = new Shortlist(first, end, SAMPLES_PER_VERTEX);

          @Override
          public void add(int owner, EdgeBlock edges, int from, int to) {
            for (int e = from; e < to; e++) {
              double inflow = -flow.on(owner, edges.other()[e], edges.out()[e], edges.in()[e]);
              if (inflow > 0) {
                double clock =
                    heaviest ? 1 : -Math.log(Hashes.uniform(seed, edges.fingerprint(owner, e)));
                drawn.offer(owner, inflow / clock, edges, e);
              }
            }
          }

          @Override
          public EdgeList result() {
            return drawn.picks().edges();
          }
        };
  }
}
