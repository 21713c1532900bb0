package io.transship.cli;

import io.transship.operation.FlowOptions;
import io.transship.result.Operation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that {@code flow}, {@code transport} and {@code maxflow} share. */
final class PlanFlags {
  @Option(
      names = "--group-by",
      paramLabel = "COL",
      description =
          "Solve one problem for each value in this column of the supplies or edges, such as a"
              + " product or a day.")
  @Nullable String groupBy;

  @Option(
      names = "--capacity-per-group",
      description = "Each group has the edges' bounds to itself, as days or scenarios do.")
  boolean capacityPerGroup;

  @Option(names = "--deliveries", description = "Also write deliveries/: who serves whom.")
  boolean deliveries;

  @Option(
      names = "--keep-columns",
      paramLabel = "COL",
      split = ",",
      description = "Pass these columns of the edges on to flows/.")
  List<String> keepColumns = new ArrayList<>();

  FlowOptions.Builder options(Operation operation) {
    return new FlowOptions.Builder(operation)
        .groupBy(groupBy)
        .capacityPerGroup(capacityPerGroup)
        .deliveries(deliveries)
        .keepColumns(keepColumns);
  }
}
