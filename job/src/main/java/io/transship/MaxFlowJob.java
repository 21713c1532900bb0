package io.transship;

import io.transship.io.bind.SupplyTables;
import io.transship.operation.FlowOperation;
import io.transship.result.Operation;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A maximum flow, to be set up and run. It is always exact. */
public final class MaxFlowJob extends PlanJob<MaxFlowJob> {
  private final Dataset<Row> edges;

  MaxFlowJob(Dataset<Row> edges) {
    super(Operation.MAXFLOW);
    this.edges = edges;
    settings.epsilon(0);
  }

  /** Adds sources, by id. */
  public MaxFlowJob from(Object... ids) {
    options.sources(List.of(ids));
    return this;
  }

  /** Adds sinks, by id. */
  public MaxFlowJob to(Object... ids) {
    options.sinks(List.of(ids));
    return this;
  }

  /**
   * Solves the problem.
   *
   * @throws InfeasibleException if the flow has no bound, or least flows cannot be carried
   */
  public MaxFlowResult run() {
    return Result.of(
        edges.sparkSession(),
        this,
        (spark, built) ->
            FlowOperation.run(
                spark, spark.edges(edges), columns(), SupplyTables.NONE, options.build(), built),
        MaxFlowResult::new);
  }
}
