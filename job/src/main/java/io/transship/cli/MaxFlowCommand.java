package io.transship.cli;

import io.transship.io.bind.EdgeOptions;
import io.transship.io.bind.SupplyTables;
import io.transship.operation.FlowOperation;
import io.transship.operation.FlowOptions;
import io.transship.result.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "maxflow",
    description = "The most that can flow from sources to sinks, and the cut that stops any more.",
    footer = {
      "  transship maxflow --edges examples/planning/network.csv --directed --source Mill --sink"
          + " Avon --output out/most",
      "  transship maxflow --edges network.max --output out/most"
    })
final class MaxFlowCommand implements Callable<Integer> {
  @Mixin EdgeFlags edges;

  @Option(
      names = "--source",
      paramLabel = "ID",
      arity = "1..*",
      description = "Where the flow begins. May be repeated. DIMACS .max names its own.")
  List<String> sources = new ArrayList<>();

  @Option(
      names = "--sink",
      paramLabel = "ID",
      arity = "1..*",
      description = "Where it ends, likewise.")
  List<String> sinks = new ArrayList<>();

  @Mixin PlanFlags plan;
  @Mixin SolveFlags solve;
  @Mixin CommonFlags common;

  @Override
  public Integer call() {
    EdgeOptions columns = edges.options();
    FlowOptions options = plan.options(Operation.MAXFLOW).sources(sources).sinks(sinks).build();
    return common.execute(
        settings -> solve.applyTo(settings).epsilon(0),
        (backend, settings) ->
            FlowOperation.run(
                backend,
                backend.edges(edges.path, common.read.options()),
                columns,
                SupplyTables.NONE,
                options,
                settings));
  }
}
