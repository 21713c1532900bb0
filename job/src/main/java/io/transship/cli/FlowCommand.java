package io.transship.cli;

import io.transship.api.Unbalanced;
import io.transship.io.ReadOptions;
import io.transship.io.bind.EdgeOptions;
import io.transship.io.bind.SupplyTables;
import io.transship.operation.FlowOperation;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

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

  @Option(
      names = "--unbalanced",
      paramLabel = "RULE",
      description =
          "If the totals differ: refuse (default), scale the demands, or ship a partial flow.")
  Unbalanced unbalanced = Unbalanced.REFUSE;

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
                new SupplyTables(
                    supplies.paths.stream()
                        .map(path -> backend.table(path, read.forCompanion()))
                        .toList(),
                    supplies.columns()),
                unbalanced,
                settings));
  }
}
