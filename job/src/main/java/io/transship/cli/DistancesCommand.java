package io.transship.cli;

import io.transship.io.ReadOptions;
import io.transship.io.bind.EdgeOptions;
import io.transship.io.bind.Endpoints;
import io.transship.io.table.ColumnChoices;
import io.transship.io.table.Role;
import io.transship.operation.DistanceRequest;
import io.transship.operation.DistancesOperation;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "distances",
    description = "The exact distance from every origin to every destination, or for listed pairs.",
    footer =
        "  transship distances --edges examples/roads.csv --origins examples/planning/depots.csv"
            + " --destinations examples/planning/shops.csv --output out/table")
final class DistancesCommand implements Callable<Integer> {
  @Mixin EdgeFlags edges;
  @Mixin EndpointFlags ends;

  @Option(
      names = "--id-column",
      paramLabel = "COL",
      description = "The column of the vertices in the origins and the destinations.")
  @Nullable String idColumn;

  @Option(
      names = "--nearest",
      paramLabel = "K",
      description = "Keep only the K nearest destinations of each origin.")
  @Nullable Integer nearest;

  @Option(
      names = "--within",
      paramLabel = "D",
      description = "Keep only the pairs that are at most D apart.")
  @Nullable Double within;

  @Mixin CommonFlags common;

  @Override
  public Integer call() {
    EdgeOptions columns = edges.options();
    return common.execute(
        UnaryOperator.identity(),
        (backend, settings) -> {
          ReadOptions options = common.read.options();
          Endpoints given =
              ends.read(
                  path -> backend.table(path, options.forCompanion()),
                  ColumnChoices.DETECT.with(Role.ID, idColumn));
          return DistancesOperation.run(
              backend,
              backend.edges(edges.path, options),
              columns,
              new DistanceRequest(given, nearest, within),
              settings);
        });
  }
}
