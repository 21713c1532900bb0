package io.transship.cli;

import io.transship.api.Metric;
import io.transship.api.Unbalanced;
import io.transship.operation.EmdOperation;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "emd",
    description = "The earth mover's distance between two pictures, matrices or tables of points.",
    footer = {
      "  transship emd --from examples/couriers.csv --to examples/orders.csv --output"
          + " out/assignment",
      "  transship emd --from before.png --to after.png --unbalanced scale --output out/emd"
    })
final class EmdCommand implements Callable<Integer> {
  @Option(
      names = "--from",
      required = true,
      paramLabel = "PATH",
      description = "Where the mass is: a PNG, a matrix without a header, or a table of points.")
  String from;

  @Option(names = "--to", required = true, paramLabel = "PATH", description = "Where it is to go.")
  String to;

  @Option(
      names = "--metric",
      paramLabel = "NAME",
      description =
          "l1 (default for pictures and matrices), l2 (default for points), sqeuclidean, or"
              + " haversine for kilometres between latitudes and longitudes.")
  @Nullable Metric metric;

  @Mixin MassFlags masses;

  @Option(
      names = "--unbalanced",
      paramLabel = "RULE",
      description = "If the totals differ: refuse (default), scale --to, or move a partial amount.")
  Unbalanced unbalanced = Unbalanced.REFUSE;

  @Mixin SolveFlags solve;
  @Mixin CommonFlags common;

  @Override
  public Integer call() {
    return common.execute(
        solve::applyTo,
        (backend, settings) ->
            EmdOperation.run(
                backend,
                () -> backend.masses(from, common.read.options(), masses.options().fromReader()),
                () -> backend.masses(to, common.read.options(), masses.options().toReader()),
                metric,
                unbalanced,
                settings));
  }
}
