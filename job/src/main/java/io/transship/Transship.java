package io.transship;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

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
 * reverse_weight}, {@code capacity}, {@code min_flow} and {@code edge_id}. They are undirected
 * unless the job says otherwise. Bad input throws {@link InputException}.
 */
public final class Transship {
  private Transship() {}

  /**
   * The cheapest way to move supplies to demands.
   *
   * @param supplies {@code id}, and {@code supply} (positive ships out) or {@code demand}
   */
  public static FlowJob flow(Dataset<Row> edges, Dataset<Row> supplies) {
    return new FlowJob(edges, supplies);
  }

  /** How far every vertex is from the nearest source. */
  public static PathsJob paths(Dataset<Row> edges) {
    return new PathsJob(edges);
  }
}
