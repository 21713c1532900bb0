package io.transship;

import io.transship.operation.FlowOptions;
import io.transship.result.Operation;
import java.util.List;

/**
 * A job that plans a flow.
 *
 * @param <J> the kind of job
 */
public abstract class PlanJob<J extends PlanJob<J>> extends EdgeJob<J> {
  final FlowOptions.Builder options;

  PlanJob(Operation operation) {
    options = new FlowOptions.Builder(operation);
  }

  /**
   * Solves one problem for each value in a column of the supplies or the edges, such as a product
   * or a day.
   */
  public J groupBy(String column) {
    options.groupBy(column);
    return self();
  }

  /** Gives each group the edges' bounds to itself, as days or scenarios have them. */
  public J capacityPerGroup() {
    options.capacityPerGroup(true);
    return self();
  }

  /** Adds the table of who serves whom. */
  public J deliveries() {
    options.deliveries(true);
    return self();
  }

  /** Passes these columns of the edges on to the flows. */
  public J keepColumns(String... columns) {
    options.keepColumns(List.of(columns));
    return self();
  }
}
