package io.transship.cli;

import io.transship.io.bind.EdgeOptions;
import io.transship.operation.PathsOperation;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "paths",
    description = "How far every vertex is from the nearest source, and the routes to targets.",
    footer = {
      "  transship paths --edges examples/roads.csv --source Lisbon --target Faro --output"
          + " out/paths",
      "  transship paths --edges roads.gr.gz --source 1 --source 2000 --output out/nearest"
    })
final class PathsCommand implements Callable<Integer> {
  @Mixin EdgeFlags edges;

  @Option(
      names = "--source",
      required = true,
      paramLabel = "ID",
      description = "Where routes begin. May be repeated.")
  List<String> sources;

  @Option(
      names = "--target",
      paramLabel = "ID",
      description = "A vertex whose route to list. May be repeated.")
  List<String> targets = new ArrayList<>();

  @Mixin WarmStartFlag warmStart;
  @Mixin SolveFlags solve;
  @Mixin CommonFlags common;

  @Override
  public Integer call() {
    EdgeOptions columns = edges.options();
    return common.execute(
        settings -> solve.applyTo(settings).warmStart(warmStart.folder),
        (backend, settings) ->
            PathsOperation.run(
                backend,
                backend.edges(edges.path, common.read.options()),
                columns,
                sources,
                targets,
                settings));
  }
}
