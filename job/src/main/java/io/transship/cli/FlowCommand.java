package io.transship.cli;

import io.transship.io.ReadOptions;
import io.transship.io.bind.EdgeOptions;
import io.transship.operation.FlowOperation;
import io.transship.result.Operation;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "flow",
    description = "The cheapest way to move supplies to demands.",
    footer = {
      "  transship flow --edges examples/roads.csv --supplies examples/stock.csv --output out/flow",
      "  transship flow --edges network.min --epsilon 0 --output-format csv --output out/exact"
    })
final class FlowCommand implements Callable<Integer> {
  @Mixin EdgeFlags edges;

  @Mixin SupplyFlags supplies;

  @Mixin GoalFlags goal;
  @Mixin PlanFlags plan;

  @Mixin WarmStartFlag warmStart;
  @Mixin SolveFlags solve;
  @Mixin CommonFlags common;

  @Override
  public Integer call() {
    EdgeOptions columns = edges.options();
    ReadOptions read = common.read.options();
    return common.execute(
        settings -> solve.applyTo(settings).warmStart(warmStart.folder),
        (backend, settings) ->
            FlowOperation.run(
                backend,
                backend.edges(edges.path, read),
                columns,
                supplies.tables(backend, read),
                goal.applyTo(plan.options(Operation.FLOW)),
                settings));
  }
}
