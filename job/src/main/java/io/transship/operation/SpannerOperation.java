package io.transship.operation;

import io.transship.api.InputException;
import io.transship.api.SpannerKind;
import io.transship.graph.EdgeList;
import io.transship.io.bind.EdgeOptions;
import io.transship.io.bind.EdgeReader;
import io.transship.method.Amounts;
import io.transship.method.Methods;
import io.transship.method.Run;
import io.transship.method.Settings;
import io.transship.spanner.BaswanaSen;
import io.transship.spanner.UltraSpanner;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A sparse subgraph that keeps every distance within a factor. */
public final class SpannerOperation {
  /** The share of the edges that the default ultra-spanner keeps beside its forest, at most. */
  private static final double ULTRA_SHARE = 0.2;

  private SpannerOperation() {}

  /** The stretch is the most that a distance may grow by; null for the default. */
  public static Answer run(
      Backend backend,
      Backend.EdgeInput edges,
      EdgeOptions columns,
      SpannerKind kind,
      @Nullable Double stretch,
      Settings settings) {
    Report report = new Report("spanner", backend, settings);
    settings.checkOneGo("spanner");
    int least = kind == SpannerKind.ULTRA ? UltraSpanner.SMALLEST_K * UltraSpanner.SMALLEST_K : 1;
    if (stretch != null && !(stretch >= least)) {
      throw new InputException(
          "--stretch must be "
              + least
              + " or more for "
              + Settings.spell(kind)
              + ", not "
              + Amounts.show(stretch)
              + ".");
    }
    Backend.Graph graph = report.load(edges, EdgeReader.forDistances(edges.heading(), columns));
    Names names = graph.ids().names();
    Run run = report.start(graph.engine(), names);
    Methods.requireUndirected(run, "spanner", "");
    EdgeList spanner =
        kind == SpannerKind.ULTRA ? ultra(run, stretch) : baswanaSen(run, kind, stretch);
    run.holds(spanner.size());
    report.put("spanner_edges", spanner.size());
    int[] all = IntStream.range(0, spanner.size()).toArray();

    report.table(
        "edges",
        List.of(
            names.column(
                "src",
                IntStream.of(all).map(e -> Math.min(spanner.tail(e), spanner.head(e))).toArray()),
            names.column(
                "dst",
                IntStream.of(all).map(e -> Math.max(spanner.tail(e), spanner.head(e))).toArray()),
            new Field.Numbers(
                "weight", IntStream.of(all).mapToDouble(spanner::forward).toArray())));
    return report.built(run, Settings.spell(kind), names);
  }

  /** More than log n rounds would make the spanner no smaller. */
  private static EdgeList baswanaSen(Run run, SpannerKind kind, @Nullable Double stretch) {
    int n = run.vertices();
    int most = BaswanaSen.defaultRounds(n);
    int rounds = stretch == null ? most : (int) Math.min(most, (stretch + 1) / 2);
    run.reserve((long) Math.min((double) run.shape().edges(), Math.pow(n, 1 + 1.0 / rounds)));
    run.note("stretch_bound", 2 * rounds - 1);
    return kind == SpannerKind.DETERMINISTIC
        ? BaswanaSen.deterministic(run, rounds)
        : BaswanaSen.randomised(run, rounds, run.settings().seed);
  }

  private static EdgeList ultra(Run run, @Nullable Double stretch) {
    int k =
        stretch == null
            ? UltraSpanner.kFor(run.vertices(), ULTRA_SHARE)
            : (int) Math.min(1e6, Math.sqrt(stretch));
    double share = Math.min(1, (double) UltraSpanner.kFor(run.vertices(), 1) / k);
    run.reserve(
        (long)
            Math.min(
                (double) run.shape().edges(),
                run.vertices() + share * (double) run.shape().edges()));
    run.note("stretch_bound", (long) k * k);
    return UltraSpanner.build(run, k, run.settings().seed);
  }
}
