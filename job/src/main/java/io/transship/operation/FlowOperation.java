package io.transship.operation;

import io.transship.api.InputException;
import io.transship.input.LoadedGraph;
import io.transship.io.bind.EdgeOptions;
import io.transship.io.bind.EdgeReader;
import io.transship.io.bind.Sites;
import io.transship.io.bind.Supplies;
import io.transship.io.bind.SupplyTables;
import io.transship.io.bind.Terminals;
import io.transship.io.costs.CostsReader;
import io.transship.io.table.Heading;
import io.transship.method.Methods;
import io.transship.result.Operation;
import io.transship.result.OperationResult;
import io.transship.solve.Settings;

/**
 * The cheapest way to move supplies to demands: {@code flow}, {@code transport} and {@code
 * maxflow}.
 */
public final class FlowOperation {
  private FlowOperation() {}

  public static OperationResult run(
      Backend backend,
      Backend.EdgeInput edges,
      EdgeOptions columns,
      SupplyTables supplyTables,
      FlowOptions options,
      Settings settings) {
    return Execution.run(
        options.operation(),
        backend,
        settings,
        execution -> steps(execution, edges, columns, supplyTables, options, Methods::flow));
  }

  static OperationResult steps(
      Execution execution,
      Backend.EdgeInput edges,
      EdgeOptions columns,
      SupplyTables supplyTables,
      FlowOptions asked,
      SolvedFlow.FlowMethod method) {
    // Read
    PlanningRules.check(asked, execution.settings());
    Heading heading = edges.heading();
    boolean maxFlow = asked.operation() == Operation.MAXFLOW;
    FlowOptions options = maxFlow ? MaxFlows.withTerminals(asked, heading) : asked;
    Supplies supplies =
        execution.load(supplyTables, heading, options.planning(), options.purpose());
    Sites sites = maxFlow ? MaxFlows.sites(options, 1) : supplies.sites();
    EdgeReader reader =
        reader(heading, columns, options).between(() -> Terminals.ofSupplies(sites));
    FlowPlanner planner =
        new FlowPlanner(
            options,
            FlowStatement.of(supplies, options),
            reader.hasLabels(),
            reader.keptColumns(),
            reader.twoWayByDefault() ? heading.source() : null);
    PlanningRules.requireSift(execution.settings(), planner.statement().penalties(), "penalties");
    PlanningRules.requireSift(
        execution.settings(), planner.statement().throughputs(), "throughputs");
    FlowOutline.describe(planner, execution.outline());
    if (options.planning().groupBy() != null) {
      return new GroupedFlows(execution, edges, reader, planner, supplies).run();
    }
    LoadedGraph graph =
        execution.load(edges, options.listsFlowsOnDriver() ? reader.unlabelled() : reader);
    requireProblem(heading, graph, supplies, options);

    // Model, solve, check and write
    FlowPlanner.Planned planned =
        planner.plan(execution, graph, filter -> edges.select(reader, filter), sites, method);
    SolvedFlow flow = planned.flow();
    return execution.solved(
        flow.run(),
        planned.findings(),
        flow.reason(),
        planned.tables(),
        options.listsFlowsOnDriver() ? null : flow.checked().plan());
  }

  /**
   * Refuses a job that gives no reason for anything to flow, or names a terminal that is not there.
   */
  static void requireProblem(
      Heading heading, LoadedGraph graph, Supplies supplies, FlowOptions options) {
    NamedVertices.of("source", options.sources(), graph.ids(), heading);
    NamedVertices.of("sink", options.sinks(), graph.ids(), heading);
    boolean circulates = graph.scan().hasNegativeWeights() || graph.scan().hasLeastFlows();
    if (options.operation() == Operation.FLOW && !supplies.hasAmounts() && !circulates) {
      throw new InputException(
          heading.source()
              + " holds no supplies. "
              + (heading.graph().terminals() != null
                  ? "It states a maximum flow, so use the command maxflow."
                  : "Add --supplies, with columns id and supply."));
    }
  }

  private static EdgeReader reader(Heading heading, EdgeOptions columns, FlowOptions options) {
    EdgeOptions chosen =
        options.operation() == Operation.TRANSPORT
            ? CostsReader.columns(heading, columns, options.planning())
            : columns;
    return EdgeReader.of(heading, chosen, options.purpose(), options.planning());
  }
}
