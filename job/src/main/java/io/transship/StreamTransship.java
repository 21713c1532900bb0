package io.transship;

import io.transship.api.Metric;
import io.transship.api.SpannerKind;
import io.transship.api.Unbalanced;
import io.transship.io.ReadOptions;
import io.transship.io.bind.Endpoints;
import io.transship.io.mass.MassReader;
import io.transship.io.mass.Masses;
import io.transship.io.table.Table;
import io.transship.operation.Backend;
import io.transship.operation.DistancesOperation;
import io.transship.operation.EmdOperation;
import io.transship.operation.FlowOperation;
import io.transship.operation.PathsOperation;
import io.transship.operation.SpannerOperation;
import io.transship.result.Operation;
import io.transship.result.OperationResult;
import io.transship.solve.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Transship for programs without Spark. It rereads a local text file in each pass, holds O(n log n)
 * in memory, and writes the usual result folder as CSV.
 *
 * <pre>{@code
 * StreamResult r = StreamTransship.flow(edges, supplies).epsilon(0.01).writeTo(folder);
 * }</pre>
 */
public final class StreamTransship {
  private StreamTransship() {}

  /** The cheapest way to move supplies to demands. Unequal totals are refused. */
  public static StreamJob flow(Path edges, Path supplies) {
    return flow(edges, supplies, Unbalanced.REFUSE);
  }

  /** The supplies may be null if the edge file holds them, or for a circulation. */
  public static StreamJob flow(Path edges, @Nullable Path supplies, Unbalanced unbalanced) {
    StreamJob flow =
        new StreamJob(
                Operation.FLOW,
                (backend, job, settings) -> plan(backend, open(backend, edges), job, settings))
            .unbalanced(unbalanced);
    return supplies == null ? flow : flow.supplies(supplies);
  }

  /**
   * The cheapest assignment of a matrix's rows to its columns, or shipments if it has amounts or is
   * given supplies.
   */
  public static StreamJob transport(Path costs) {
    return new StreamJob(
        Operation.TRANSPORT,
        (backend, job, settings) ->
            plan(
                backend, backend.costs(costs.toString(), ReadOptions.DETECT, null), job, settings));
  }

  /**
   * The most that can flow from sources to sinks. Both lists may be empty for a DIMACS file, which
   * names its own.
   */
  public static StreamJob maxflow(Path edges, List<?> sources, List<?> sinks) {
    StreamJob most =
        new StreamJob(
            Operation.MAXFLOW,
            (backend, job, settings) -> plan(backend, open(backend, edges), job, settings));
    most.options.sources(sources).sinks(sinks);
    return most.epsilon(0);
  }

  /** How far every vertex is from the nearest source, and the routes to any targets. */
  public static StreamJob paths(Path edges, List<?> sources, List<?> targets) {
    return new StreamJob(
        Operation.PATHS,
        (backend, job, settings) ->
            PathsOperation.run(
                backend, open(backend, edges), job.columns(), sources, targets, settings));
  }

  /**
   * The exact distance from every origin to every destination. Both tables have the column {@code
   * id}.
   */
  public static StreamJob distances(Path edges, Path origins, Path destinations) {
    return distances(
        edges,
        (backend, job) ->
            Endpoints.read(
                table(backend, origins), table(backend, destinations), job.endColumns()));
  }

  /** The same for the pairs of a table with the columns {@code origin} and {@code destination}. */
  public static StreamJob distances(Path edges, Path pairs) {
    return distances(edges, (backend, job) -> Endpoints.read(table(backend, pairs)));
  }

  private static StreamJob distances(Path edges, BiFunction<Backend, StreamJob, Endpoints> ends) {
    return new StreamJob(
        Operation.DISTANCES,
        (backend, job, settings) ->
            DistancesOperation.run(
                backend,
                open(backend, edges),
                job.columns(),
                job.request(ends.apply(backend, job)),
                settings));
  }

  /** The earth mover's distance between two pictures, matrices or tables of points. */
  public static StreamJob emd(Path from, Path to, Metric metric, Unbalanced unbalanced) {
    return new StreamJob(
        Operation.EMD,
        (backend, job, settings) ->
            EmdOperation.run(
                backend,
                () -> masses(backend, from, job.masses().fromReader()),
                () -> masses(backend, to, job.masses().toReader()),
                metric,
                unbalanced,
                settings));
  }

  /** A subgraph in which no distance grows by more than the stretch. */
  public static StreamJob spanner(Path edges, SpannerKind kind, double stretch) {
    return new StreamJob(
        Operation.SPANNER,
        (backend, job, settings) ->
            SpannerOperation.run(
                backend, open(backend, edges), job.columns(), kind, stretch, settings));
  }

  private static OperationResult plan(
      Backend backend, Backend.EdgeInput edges, StreamJob job, Settings settings) {
    return FlowOperation.run(
        backend, edges, job.columns(), job.supplyTables(backend), job.options.build(), settings);
  }

  private static Backend.EdgeInput open(Backend backend, Path edges) {
    return backend.edges(edges.toString(), ReadOptions.DETECT);
  }

  private static Table table(Backend backend, Path file) {
    return backend.table(file.toString(), ReadOptions.DETECT);
  }

  private static Masses masses(Backend backend, Path file, MassReader reader) {
    return backend.masses(file.toString(), ReadOptions.DETECT, reader);
  }
}
