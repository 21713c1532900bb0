package io.transship.cli;

import io.transship.api.Method;
import io.transship.api.Oracle;
import io.transship.solve.Settings;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The gap to certify, the method, and the limits. */
final class SolveFlags {
  @Option(
      names = "--epsilon",
      paramLabel = "X",
      description = "The gap to certify. Default: 0.01. 0 asks for the exact answer.")
  double epsilon = Settings.DEFAULT_EPSILON;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "sift (default), gradient, boost, sherman; for paths also skeleton.")
  Method method = Method.SIFT;

  @Option(
      names = "--oracle",
      paramLabel = "NAME",
      description = "For gradient and boost: spanner (default), tree or grid.")
  @Nullable Oracle oracle;

  @Option(
      names = "--textbook",
      description = "Run the paper's printed steps, with no acceleration.")
  boolean textbook;

  @Option(
      names = "--deterministic",
      description = "For gradient, and skeleton with one target: draw no random number.")
  boolean deterministic;

  @Option(
      names = "--max-passes",
      paramLabel = "N",
      description = "Stop after N sweeps over the edges, with the best answer so far.")
  long maxPasses = Long.MAX_VALUE;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "Likewise after a time, such as 90s or 15m.")
  @Nullable Duration timeLimit;

  @Option(
      names = "--checkpoint-dir",
      paramLabel = "DIR",
      description = "Save progress there. The same command resumes from it.")
  @Nullable String checkpointDir;

  @Mixin GridFlags grid;

  Settings.Builder applyTo(Settings.Builder settings) {
    return settings
        .grid(grid.settings())
        .checkpointDir(checkpointDir)
        .epsilon(epsilon)
        .method(method)
        .oracle(oracle)
        .textbook(textbook)
        .deterministic(deterministic)
        .maxPasses(maxPasses)
        .timeLimit(timeLimit);
  }
}
