package io.transship.operation;

import io.transship.api.InputException;
import io.transship.api.Unbalanced;
import io.transship.certificate.FlowPlan;
import io.transship.certificate.StatedFlow;
import io.transship.input.LoadedGraph;
import io.transship.input.VertexIds;
import io.transship.io.bind.EdgeOptions;
import io.transship.io.bind.EdgeReader;
import io.transship.io.bind.Supplies;
import io.transship.io.bind.SupplyTables;
import io.transship.io.table.Ids;
import io.transship.method.Methods;
import io.transship.result.Amounts;
import io.transship.result.Operation;
import io.transship.result.OperationResult;
import io.transship.result.ResultTables;
import io.transship.solve.Settings;
import java.util.List;

/** The cheapest way to move supplies to demands over an edge table. */
public final class FlowOperation {
  private FlowOperation() {}

  public static OperationResult run(
      Backend backend,
      Backend.EdgeInput edges,
      EdgeOptions columns,
      SupplyTables supplyTables,
      Unbalanced rule,
      Settings settings) {
    return Execution.run(
        Operation.FLOW,
        backend,
        settings,
        execution -> steps(execution, edges, columns, supplyTables, rule, Methods::flow));
  }

  static OperationResult steps(
      Execution execution,
      Backend.EdgeInput edges,
      EdgeOptions columns,
      SupplyTables supplyTables,
      Unbalanced rule,
      SolvedFlow.FlowMethod method) {
    // Read
    Supplies supplies = execution.load(supplyTables, edges.heading());
    EdgeReader reader = EdgeReader.forFlow(edges.heading(), columns, supplies);
    LoadedGraph graph = execution.load(edges, reader);
    StatedFlow stated = graph.flow(byVertex(supplies, graph.ids()), rule);
    // Model, solve and check
    SolvedFlow flow = SolvedFlow.of(execution, graph.engine(), stated, method);
    FlowPlan plan = flow.checked().plan();
    if (plan != null && reader.twoWayByDefault()) {
      execution.warn(BackwardLanes.warnings(edges.heading().source(), graph, plan));
    }
    // Write
    var tables =
        ResultTables.ofFlow(flow.checked(), rule, execution.names(), vertices -> List.of());
    return execution.solved(flow.run(), flow.findings(), flow.reason(), tables, plan);
  }

  private static double[] byVertex(Supplies supplies, VertexIds ids) {
    double[] supply = new double[ids.size()];
    supplies
        .byId()
        .forEach(
            (id, amount) -> {
              int vertex = ids.find(id);
              if (vertex >= 0) {
                supply[vertex] += amount;
              } else if (amount != 0) {
                throw new InputException(
                    supplies.source()
                        + " gives "
                        + Ids.quote(id)
                        + " a "
                        + (amount > 0 ? "supply" : "demand")
                        + " of "
                        + Amounts.show(Math.abs(amount))
                        + ", but no edge has that id. Check its spelling, or add its edges.");
              }
            });
    return supply;
  }
}
