package io.transship;

import io.transship.api.Unbalanced;
import io.transship.operation.FlowOperation;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A minimum-cost flow, to be set up and run. */
public final class FlowJob extends EdgeJob<FlowJob> {
  private final Dataset<Row> edges;
  private final Dataset<Row> supplies;
  private Unbalanced unbalanced = Unbalanced.REFUSE;

  FlowJob(Dataset<Row> edges, Dataset<Row> supplies) {
    this.edges = edges;
    this.supplies = supplies;
  }

  /** What to do if total supply and total demand differ. By default that is refused. */
  public FlowJob unbalanced(Unbalanced rule) {
    unbalanced = rule;
    return this;
  }

  /** Begins from the flow written in a folder, when supplies or some weights have changed. */
  public FlowJob warmStart(String folder) {
    settings.warmStart(folder);
    return this;
  }

  /**
   * Solves the problem.
   *
   * @throws InfeasibleException if no flow meets the supplies
   */
  public FlowResult run() {
    return Result.of(
        edges.sparkSession(),
        settings.build(),
        (spark, built) ->
            FlowOperation.run(
                spark,
                spark.edges(edges),
                columns(),
                spark.table(supplies, "supplies"),
                unbalanced,
                built),
        FlowResult::new);
  }
}
