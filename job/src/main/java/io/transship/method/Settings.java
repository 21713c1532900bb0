package io.transship.method;

import io.transship.api.Approximator;
import io.transship.api.InputException;
import io.transship.api.Iteration;
import io.transship.api.Method;
import io.transship.api.Oracle;
import io.transship.embedding.GridSettings;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to solve. Builders and flags fill one in; {@link #check} says what is wrong with it. What is
 * null takes its default.
 */
public final class Settings {
  public static final double DEFAULT_EPSILON = 0.01;
  public static final long DEFAULT_SEED = 1;

  public double epsilon = DEFAULT_EPSILON;
  public Method method = Method.SIFT;
  public @Nullable Oracle oracle;
  public Approximator.@Nullable Factory approximator;
  public boolean textbook;
  public long maxPasses = Long.MAX_VALUE;
  public @Nullable Duration timeLimit;
  public @Nullable Long driverEdges;
  public long seed = DEFAULT_SEED;
  public GridSettings grid = GridSettings.DEFAULT;
  public @Nullable String checkpointDir;
  public @Nullable String warmStart;
  public Consumer<Iteration> onIteration = iteration -> {};
  public Consumer<String> onWarning = warning -> {};

  /** An enum constant as flags and summaries spell it. */
  public static String spell(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public void check() {
    require(
        epsilon >= 0 && Double.isFinite(epsilon), "--epsilon must be 0 or more, not " + epsilon);
    require(
        epsilon > 0 || method == Method.SIFT,
        "--epsilon 0 asks for the exact answer, which only --method sift gives");
    require(maxPasses > 0, "--max-passes must be 1 or more, not " + maxPasses);
    require(
        timeLimit == null || timeLimit.compareTo(Duration.ZERO) > 0,
        "--time-limit must be more than 0");
    require(
        driverEdges == null || driverEdges > 0,
        "--driver-edges must be 1 or more, not " + driverEdges);
    require(
        (oracle == null && approximator == null)
            || method == Method.GRADIENT
            || method == Method.BOOST,
        "--oracle is for --method gradient and boost, not " + spell(method));
    require(
        !textbook || method != Method.SIFT,
        "--textbook is for the papers' methods, and sift is not one");
    require(
        !textbook || method != Method.GRADIENT || (approximator == null && oracle != Oracle.GRID),
        "--method gradient --textbook needs an exact solve on a subgraph: --oracle spanner or"
            + " tree");
  }

  /** For an operation that builds something in one go, and has no answer so far to stop with. */
  public void checkOneGo(String operation) {
    require(
        method == Method.SIFT
            && maxPasses == Long.MAX_VALUE
            && timeLimit == null
            && checkpointDir == null,
        operation + " takes no method, limit or checkpoint");
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new InputException(rule + ".");
    }
  }
}
