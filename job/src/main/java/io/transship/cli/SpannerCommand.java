package io.transship.cli;

import io.transship.api.SpannerKind;
import io.transship.io.bind.EdgeOptions;
import io.transship.operation.SpannerOperation;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "spanner",
    description = "A sparse subgraph that keeps every distance within a factor.",
    footer = "  transship spanner --edges examples/roads.csv --stretch 3 --output out/spanner")
final class SpannerCommand implements Callable<Integer> {
  @Mixin EdgeFlags edges;

  @Option(
      names = "--kind",
      paramLabel = "NAME",
      description = "baswana-sen (default), deterministic or ultra.")
  SpannerKind kind = SpannerKind.BASWANA_SEN;

  @Option(
      names = "--stretch",
      paramLabel = "T",
      description =
          "The most that a distance may grow by. Default: 2 ceil(log2 n) - 1; more for ultra.")
  @Nullable Double stretch;

  @Mixin CommonFlags common;

  @Override
  public Integer call() {
    EdgeOptions columns = edges.options();
    return common.execute(
        UnaryOperator.identity(),
        (backend, settings) ->
            SpannerOperation.run(
                backend,
                backend.edges(edges.path, common.read.options()),
                columns,
                kind,
                stretch,
                settings));
  }
}
