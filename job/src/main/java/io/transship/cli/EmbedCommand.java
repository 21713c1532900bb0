package io.transship.cli;

import io.transship.embedding.GridSettings;
import io.transship.io.bind.EdgeOptions;
import io.transship.operation.EmbedOperation;
import io.transship.operation.SettingsRules;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "embed",
    description = "A vector for every vertex, whose l1 distances follow those of the graph.",
    footer = "  transship embed --edges examples/roads.csv --dimensions 4 --output out/vectors")
final class EmbedCommand implements Callable<Integer> {
  @Mixin EdgeFlags edges;

  @Option(
      names = "--dimensions",
      paramLabel = "K",
      description = "The length of each vector. Default: 16.")
  int dimensions = EmbedOperation.DEFAULT_DIMENSIONS;

  @Option(
      names = "--recursion-base",
      paramLabel = "N",
      description = "Take Li's recursion until N edges are left. Default: no recursion.")
  int recursionBase = GridSettings.DEFAULT.recursionBase();

  @Mixin CommonFlags common;

  @Override
  public Integer call() {
    EdgeOptions columns = edges.options();
    return common.execute(
        settings ->
            settings.grid(
                SettingsRules.checked(
                    settings.grid().withDimensions(dimensions).withRecursionBase(recursionBase))),
        (backend, settings) ->
            EmbedOperation.run(
                backend, backend.edges(edges.path, common.read.options()), columns, settings));
  }
}
