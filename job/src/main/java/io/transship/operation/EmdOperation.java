package io.transship.operation;

import io.transship.api.InputException;
import io.transship.api.Method;
import io.transship.api.Metric;
import io.transship.api.Unbalanced;
import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import io.transship.io.mass.Masses;
import io.transship.io.mass.Picture;
import io.transship.io.mass.Points;
import io.transship.method.FlowBounds;
import io.transship.method.FlowProblem;
import io.transship.method.Methods;
import io.transship.method.Run;
import io.transship.method.Settings;
import io.transship.pass.Engine;
import io.transship.pass.MemoryEngine;
import io.transship.pass.PointSlice;
import io.transship.pass.Slice;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The earth mover's distance between two pictures, or between two sets of weighted points. */
public final class EmdOperation {
  private static final long PAIRS_PER_SLICE = 1 << 23;
  private static final int MOST_SLICES_A_SIDE = 256;
  private static final int PIXELS_PER_SLICE = 1 << 17;

  /** Beyond this, one pass over the pairs takes a core many minutes. */
  private static final double MOST_PAIRS = 1e11;

  private final Backend backend;
  private final Report report;
  private final Unbalanced unbalanced;
  private final Settings settings;

  /** The masses of both sides as supplies, once their totals are settled. */
  private final FlowProblem masses;

  private EmdOperation(
      Backend backend,
      Report report,
      Masses from,
      Masses to,
      Unbalanced unbalanced,
      Settings settings) {
    this.backend = backend;
    this.report = report;
    this.unbalanced = unbalanced;
    this.settings = settings;
    this.masses =
        FlowProblem.of(
            Vectors.concat(List.of(from.mass(), Vectors.times(-1, to.mass()))), unbalanced);
  }

  /** Without a metric, it is l1 for pictures and l2 for points. */
  public static Answer run(
      Backend backend,
      Supplier<Masses> fromInput,
      Supplier<Masses> toInput,
      @Nullable Metric chosen,
      Unbalanced unbalanced,
      Settings settings) {
    Report report = new Report("emd", backend, settings);
    Masses from = fromInput.get();
    Masses to = toInput.get();
    report.warn(from.warnings());
    report.warn(to.warnings());
    if (from instanceof Picture != to instanceof Picture) {
      throw new InputException(
          "One of "
              + from.source()
              + " and "
              + to.source()
              + " is a picture and the other a table of points. Give two of a kind.");
    }
    Metric metric = chosen != null ? chosen : from instanceof Picture ? Metric.L1 : Metric.L2;
    report.put("metric", Settings.spell(metric));
    if (from instanceof Picture one && to instanceof Picture other) {
      one.checkSameSize(other);
      report.put("picture", Map.of("rows", one.rows(), "columns", one.columns()));
      if (metric == Metric.L1) {
        return new EmdOperation(backend, report, from, to, unbalanced, settings)
            .onGrid(one.rows(), one.columns());
      }
    }
    Points sources = from.points();
    Points sinks = to.points().alignedWith(sources);
    report.put("coordinates", sources.axisNames());
    return new EmdOperation(backend, report, sources, sinks, unbalanced, settings)
        .onPairs(sources, sinks, metric);
  }

  /** In l1, moving mass is a flow between neighbouring pixels, and only differences need move. */
  private Answer onGrid(int rows, int columns) {
    int n = rows * columns;
    double[] gross = masses.supply();
    double[] net =
        Vectors.of(
            n,
            v ->
                Math.abs(gross[v] + gross[n + v]) <= 1e-12 * gross[v]
                    ? 0
                    : gross[v] + gross[n + v]);
    boolean moves =
        DoubleStream.of(net).anyMatch(s -> s > 0) && DoubleStream.of(net).anyMatch(s -> s < 0);
    // Dust in the totals can be large beside their difference, so the difference is levelled too.
    FlowProblem problem =
        masses.spare() != 0
            ? new FlowProblem(net, net, masses.spare(), 0)
            : FlowProblem.of(moves ? net : new double[n], Unbalanced.SCALE);
    int slices = (n - 1) / PIXELS_PER_SLICE + 1;
    Engine engine =
        backend.hold(
            slices, i -> gridSlice(rows, columns, cut(n, i, slices), cut(n, i + 1, slices)));
    return solve(
        engine, problem, new Names(v -> Picture.id(v, columns), false), vertices -> List.of());
  }

  private Answer onPairs(Points from, Points to, Metric metric) {
    int left = from.mass().length;
    int right = to.mass().length;
    if ((double) left * right > MOST_PAIRS) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%,d by %,d points are more than the limit of 1e11 pairs. Use fewer points, or"
                  + " --metric l1 for pictures.",
              left,
              right));
    }
    double[][] axes =
        IntStream.range(0, from.axes().length)
            .mapToObj(d -> Vectors.concat(List.of(from.axes()[d], to.axes()[d])))
            .toArray(double[][]::new);
    int perSide =
        (int)
            Math.min(
                Math.min(MOST_SLICES_A_SIDE, Math.min(left, right)),
                (long) left * right / PAIRS_PER_SLICE + 1);
    // Only sift serves one-way arcs. By the triangle inequality two-way edges give the same cost.
    boolean oneWay = settings.method == Method.SIFT;
    Engine engine =
        backend.hold(
            2 * perSide,
            i ->
                i < perSide
                    ? new PointSlice(
                        axes,
                        left,
                        metric,
                        oneWay,
                        cut(left, i, perSide),
                        cut(left, i + 1, perSide))
                    : new PointSlice(
                        axes,
                        left,
                        metric,
                        oneWay,
                        left + cut(right, i - perSide, perSide),
                        left + cut(right, i - perSide + 1, perSide)));
    // A two-way flow may also run back, and then its ends must say which side they are on.
    boolean marked = !oneWay && !Collections.disjoint(new HashSet<>(from.ids()), to.ids());
    List<Object> ids =
        Stream.concat(
                from.ids().stream().map(id -> marked ? "from:" + id : id),
                to.ids().stream().map(id -> marked ? "to:" + id : id))
            .toList();
    return solve(
        engine,
        masses,
        new Names(ids::get, ids.stream().allMatch(Long.class::isInstance)),
        vertices ->
            List.of(
                new Field.Texts(
                    "side",
                    IntStream.of(vertices)
                        .mapToObj(v -> v < left ? "from" : "to")
                        .toArray(String[]::new))));
  }

  private Answer solve(
      Engine engine, FlowProblem problem, Names names, Function<int[], List<Field>> describe) {
    report.put("vertices", engine.shape().vertices());
    report.put("edges", engine.shape().edges());
    report.put("directed", !engine.shape().symmetric());
    Run run = report.start(engine, names, problem.supply(), null);
    FlowBounds bounds = Methods.flow(run, problem);
    double supplied = DoubleStream.of(masses.supply()).filter(s -> s > 0).sum();
    double mass = Math.min(supplied, Vectors.absoluteSum(masses.supply()) - supplied);
    report.put("mass", mass);
    report.put("mean_distance", mass > 0 ? bounds.cost() / mass : 0);
    return FlowOperation.answer(report, run, bounds, unbalanced, names, describe);
  }

  private static Slice gridSlice(int rows, int columns, int first, int end) {
    EdgeList edges = new EdgeList();
    for (int v = Math.max(0, first - columns); v < end; v++) {
      if (v % columns + 1 < columns) {
        edges.add(v, v + 1, 1);
      }
      if (v / columns + 1 < rows) {
        edges.add(v, v + columns, 1);
      }
    }
    return MemoryEngine.slice(edges, first, end);
  }

  private static int cut(int count, int part, int parts) {
    return (int) ((long) count * part / parts);
  }
}
