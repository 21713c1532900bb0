package io.transship.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The earlier result that {@code flow} and {@code paths} may begin from. */
final class WarmStartFlag {
  @Option(
      names = "--warm-start",
      paramLabel = "DIR",
      description = "Begin from an earlier result, when supplies or some weights have changed.")
  @Nullable String folder;
}
