package io.transship;

import io.transship.io.ReadOptions;
import io.transship.io.bind.CostMatrix;
import io.transship.io.bind.Endpoints;
import io.transship.io.mass.Picture;
import io.transship.operation.MatrixInput;
import io.transship.result.Operation;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Flows and shortest paths on DataFrames, each with a proof of how near the best it is.
 *
 * <pre>{@code
 * try (FlowResult r = Transship.flow(edges, supplies).epsilon(0.01).run()) {
 *   r.flows().show();
 * }
 * Transship.paths(edges).from("Lisbon").run().distances().show();
 * }</pre>
 *
 * <p>Edges have the columns {@code src} and {@code dst}, and optionally {@code weight}, {@code
 * reverse_weight}, {@code capacity}, {@code reverse_capacity}, {@code min_flow}, {@code oneway} and
 * {@code edge_id}. They are undirected unless the job says otherwise. Bad input throws {@link
 * InputException}.
 */
public final class Transship {
  private Transship() {}

  /**
   * The cheapest way to move supplies to demands.
   *
   * @param supplies {@code id}, and {@code supply} (positive ships out) or {@code demand}
   */
  public static FlowJob flow(Dataset<Row> edges, Dataset<Row> supplies) {
    return flow(edges).supplies(supplies);
  }

  /** The cheapest circulation, where some weights are negative or some arcs have a least flow. */
  public static FlowJob flow(Dataset<Row> edges) {
    return new FlowJob(Operation.FLOW, edges.sparkSession(), spark -> spark.edges(edges));
  }

  /**
   * The cheapest assignment of rows to columns. With {@link FlowJob#supplies}, the rows ship their
   * supplies to the columns' demands.
   *
   * @param costs a table of row, column and cost; or a matrix, with the labels of its rows in its
   *     first column
   */
  public static FlowJob transport(Dataset<Row> costs) {
    return new FlowJob(
        Operation.TRANSPORT, costs.sparkSession(), spark -> spark.costs(costs, null));
  }

  /** The cheapest shipments from the rows' supplies to the columns' demands. */
  public static FlowJob transport(Dataset<Row> costs, Dataset<Row> supplies) {
    return transport(costs).supplies(supplies);
  }

  /** The same for a matrix whose rows and columns have ids from 0. An infinite cost is no lane. */
  public static FlowJob transport(SparkSession session, double[][] costs) {
    return new FlowJob(
        Operation.TRANSPORT,
        session,
        spark -> new MatrixInput(spark, CostMatrix.numbered("costs", costs, 0)));
  }

  /** The same for a file: a matrix, a tableau, a long table, or an assignment of the OR-Library. */
  public static FlowJob transport(SparkSession session, String costs) {
    return new FlowJob(
        Operation.TRANSPORT, session, spark -> spark.costs(costs, ReadOptions.DETECT, null));
  }

  /** The most that can flow from sources to sinks, and the cut that stops any more. */
  public static MaxFlowJob maxflow(Dataset<Row> edges) {
    return new MaxFlowJob(edges);
  }

  /** How far every vertex is from the nearest source. */
  public static PathsJob paths(Dataset<Row> edges) {
    return new PathsJob(edges);
  }

  /**
   * The exact distance from every origin to every destination. Both tables have the column {@code
   * id}.
   */
  public static DistancesJob distances(
      Dataset<Row> edges, Dataset<Row> origins, Dataset<Row> destinations) {
    return new DistancesJob(
        edges,
        (spark, columns) ->
            Endpoints.read(
                spark.table(origins, "origins"),
                spark.table(destinations, "destinations"),
                columns));
  }

  /** The same for lists of ids. */
  public static DistancesJob distances(Dataset<Row> edges, List<?> origins, List<?> destinations) {
    return new DistancesJob(edges, (spark, columns) -> Endpoints.of(origins, destinations));
  }

  /** The same for the pairs of a table with the columns {@code origin} and {@code destination}. */
  public static DistancesJob distances(Dataset<Row> edges, Dataset<Row> pairs) {
    return new DistancesJob(edges, (spark, columns) -> Endpoints.read(spark.table(pairs, "pairs")));
  }

  /**
   * The earth mover's distance between two tables of points. Each may have {@code id} and {@code
   * mass}; its other numeric columns are coordinates.
   */
  public static EmdJob emd(Dataset<Row> from, Dataset<Row> to) {
    return new EmdJob(
        from.sparkSession(),
        (spark, reader) -> reader.read(spark.table(from, "from")),
        (spark, reader) -> reader.read(spark.table(to, "to")));
  }

  /** The earth mover's distance between two matrices of one size. An id is {@code row:column}. */
  public static EmdJob emd(SparkSession session, double[][] from, double[][] to) {
    return new EmdJob(
        session,
        (spark, reader) -> Picture.of("from", from, List.of()),
        (spark, reader) -> Picture.of("to", to, List.of()));
  }

  /** The earth mover's distance between two files: pictures, matrices or tables of points. */
  public static EmdJob emd(SparkSession session, String from, String to) {
    return new EmdJob(
        session,
        (spark, reader) -> spark.masses(from, ReadOptions.DETECT, reader),
        (spark, reader) -> spark.masses(to, ReadOptions.DETECT, reader));
  }

  /** A sparse subgraph that keeps every distance within a factor. */
  public static SpannerJob spanner(Dataset<Row> edges) {
    return new SpannerJob(edges);
  }

  /** A vector for every vertex, whose l1 distances follow those of the graph. */
  public static EmbedJob embed(Dataset<Row> edges) {
    return new EmbedJob(edges);
  }
}
