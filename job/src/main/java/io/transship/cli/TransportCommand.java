package io.transship.cli;

import io.transship.io.ReadOptions;
import io.transship.io.costs.CostsReader;
import io.transship.operation.FlowOperation;
import io.transship.result.Operation;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "transport",
    description =
        "The cheapest shipments from the rows of a cost matrix to its columns, or the cheapest"
            + " assignment.",
    footer = {
      "  transship transport --costs examples/planning/tableau.csv --output out/plan",
      "  transship transport --costs examples/planning/crews.csv --maximize --output out/crews"
    })
final class TransportCommand implements Callable<Integer> {
  @Option(
      names = "--costs",
      required = true,
      paramLabel = "PATH",
      description =
          "A matrix; a tableau with a column supply and a row demand; or a table of row, column and"
              + " cost. An empty cell is no lane. Without amounts, each row and column has 1.")
  String costs;

  @Option(
      names = "--as",
      paramLabel = "LAYOUT",
      description = "matrix, tableau or table. Default: detected.")
  CostsReader.@Nullable Layout layout;

  @Mixin ColumnFlags columns;
  @Mixin SupplyFlags supplies;
  @Mixin GoalFlags goal;
  @Mixin PlanFlags plan;
  @Mixin SolveFlags solve;
  @Mixin CommonFlags common;

  @Override
  public Integer call() {
    ReadOptions read = common.read.options();
    CostsReader.Layout chosen =
        layout == null && columns.src != null ? CostsReader.Layout.TABLE : layout;
    return common.execute(
        solve::applyTo,
        (backend, settings) ->
            FlowOperation.run(
                backend,
                backend.costs(costs, read, chosen),
                columns.options(),
                supplies.tables(backend, read),
                goal.applyTo(plan.options(Operation.TRANSPORT)),
                settings));
  }
}
