package io.transship.method.becker;

import io.transship.certificate.FlowCertificate;
import io.transship.certificate.FlowProblem;
import io.transship.certificate.PathCertificate;
import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import io.transship.method.softmax.SoftmaxFlow;
import io.transship.method.softmax.SoftmaxMethod;
import io.transship.method.softmax.SpannerOracle;
import io.transship.pass.TopEdges;
import io.transship.solve.Run;
import io.transship.solve.Statistic;
import java.util.List;

/**
 * Shortest paths from transshipment. One unit goes to each vertex that is not yet settled. Arcs are
 * sampled from the flow, and the shortest paths over them and the spanner give real routes; the
 * potentials give lower bounds. A transshipment is near the best only on average, so the vertices
 * whose two bounds meet are settled, and the rest go round again.
 *
 * <p>Becker, Forster, Karrenbauer and Lenzen, Algorithms 2 and 3.
 */
public final class SoftmaxPaths {
  private static final int SAMPLES_PER_VERTEX = 3;
  private static final int ITERATIONS_PER_SAMPLE = 4;

  private final Run run;
  private final SoftmaxMethod method;
  private final PathCertificate certificate;
  private final boolean deterministic;
  private final SpannerOracle oracle;
  private final EdgeList spanner;

  private int iterations;

  private SoftmaxPaths(
      Run run,
      SoftmaxMethod method,
      SpannerOracle oracle,
      PathCertificate certificate,
      boolean deterministic) {
    this.run = run;
    this.method = method;
    this.oracle = oracle;
    this.certificate = certificate;
    this.deterministic = deterministic;
    spanner = oracle.spanner();
  }

  /**
   * Solves with an oracle in which the sources are tied together. If deterministic, the heaviest
   * arcs of the flow stand in for a sample.
   */
  public static void solve(
      Run run,
      SoftmaxMethod method,
      SpannerOracle oracle,
      PathCertificate certificate,
      boolean deterministic) {
    SoftmaxPaths paths = new SoftmaxPaths(run, method, oracle, certificate, deterministic);
    paths.extendRoutes(new EdgeList());
    certificate.acceptUnreached();
    // The paper solves to a sixth of a twelfth of epsilon; a measured gap needs less.
    double accuracy =
        deterministic
            ? run.settings().epsilon()
            : run.settings().epsilon() / (run.settings().textbook() ? 72 : 2);
    int rounds = 0;
    for (int[] open = certificate.unsettled(run.settings().epsilon()); open.length > 0; ) {
      run.statistics().set(Statistic.ROUNDS, ++rounds);
      paths.transship(open, accuracy);
      int[] left = certificate.unsettled(run.settings().epsilon());
      accuracy /= left.length == open.length ? 2 : 1;
      open = left;
    }
  }

  private void transship(int[] open, double accuracy) {
    FlowCertificate flow = new FlowCertificate(FlowProblem.of(certificate.unitDemands(open)));
    SoftmaxMethod.Goal goal =
        latest -> {
          certificate.offerPotentials(flow.potentials(), spanner);
          if (latest != null
              && (++iterations % ITERATIONS_PER_SAMPLE == 0 || flow.gap() <= accuracy)) {
            TopEdges.Scorer draw =
                sampling(latest, deterministic, Hashes.mix(run.settings().seed(), iterations));
            extendRoutes(
                TopEdges.gather(run.engine(), "sample arcs", SAMPLES_PER_VERTEX, draw).edges());
          }
          // Once two thirds have settled, a demand on the rest alone is far easier to meet closely.
          return run.endIteration(certificate)
              || certificate.unsettled(run.settings().epsilon()).length <= open.length / 3
              || certificate.averageGap(open) <= accuracy
              || (latest != null && flow.gap() <= accuracy / 2);
        };
    method.solve(run, oracle, flow, null, goal);
  }

  private void extendRoutes(EdgeList sample) {
    EdgeList gathered = EdgeList.concat(List.of(spanner, sample));
    run.budget().noteHeld(gathered.size());
    certificate.offerRoutes(gathered);
  }

  /** Draws arcs into each vertex in proportion to their flow, by racing exponential clocks. */
  private static TopEdges.Scorer sampling(SoftmaxFlow flow, boolean heaviest, long seed) {
    return (drawn, owner, edges, from, to) -> {
      for (int e = from; e < to; e++) {
        double inflow = -flow.on(owner, edges.other()[e], edges.out()[e], edges.in()[e]);
        if (inflow > 0) {
          double clock =
              heaviest ? 1 : -Math.log(Hashes.uniform(seed, edges.fingerprint(owner, e)));
          drawn.offer(owner, inflow / clock, edges, e);
        }
      }
    };
  }
}
