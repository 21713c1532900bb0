package io.transship.cli;

import io.transship.api.Unbalanced;
import io.transship.operation.FlowOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a flow with costs is to achieve. */
final class GoalFlags {
  @Option(
      names = "--unbalanced",
      paramLabel = "RULE",
      description =
          "If not all can be shipped: refuse (default); scale the demands to the supply; ship the"
              + " smaller total, with partial; or ship the most that the network allows.")
  @Nullable Unbalanced unbalanced;

  @Option(names = "--maximize", description = "The weights are profits: earn the most.")
  boolean maximize;

  FlowOptions applyTo(FlowOptions.Builder options) {
    return options.unbalanced(unbalanced).maximize(maximize).build();
  }
}
