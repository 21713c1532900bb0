package io.transship.solve;

import io.transship.api.Approximator;
import io.transship.api.Iteration;
import io.transship.api.Method;
import io.transship.api.Oracle;
import io.transship.embedding.GridSettings;
import java.io.Serializable;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The immutable settings of one solve. A null component means the default.
 *
 * @param deterministic whether no step may draw a random number
 * @param driverEdges the most edges that the driver may hold; by default its heap decides
 * @param grid the parameters of Li's grid routing, and the dimensions of an embedding
 * @param warmStart the folder of an earlier result to begin from
 */
public record Settings(
    double epsilon,
    Method method,
    @Nullable Oracle oracle,
    Approximator.@Nullable Factory approximator,
    boolean textbook,
    boolean deterministic,
    long maxPasses,
    @Nullable Duration timeLimit,
    @Nullable Long driverEdges,
    long seed,
    GridSettings grid,
    @Nullable String checkpointDir,
    @Nullable String warmStart,
    Consumer<Iteration> onIteration,
    Consumer<String> onWarning)
    implements Serializable {
  public static final double DEFAULT_EPSILON = 0.01;
  public static final long DEFAULT_SEED = 1;

  /**
   * The settings for one part of a job, which tell nobody of its progress and can be sent to
   * executors.
   */
  public Settings forPart(@Nullable Duration timeLeft) {
    return new Settings(
        epsilon,
        method,
        oracle,
        approximator,
        textbook,
        deterministic,
        maxPasses,
        timeLeft,
        driverEdges,
        seed,
        grid,
        null,
        null,
        new Unheard<>(),
        new Unheard<>());
  }

  private record Unheard<T>() implements Consumer<T>, Serializable {
    @Override
    public void accept(T event) {}
  }

  /** Collects settings one by one, beginning with the defaults. */
  public static final class Builder {
    private double epsilon = DEFAULT_EPSILON;
    private Method method = Method.SIFT;
    private @Nullable Oracle oracle;
    private Approximator.@Nullable Factory approximator;
    private boolean textbook;
    private boolean deterministic;
    private long maxPasses = Long.MAX_VALUE;
    private @Nullable Duration timeLimit;
    private @Nullable Long driverEdges;
    private long seed = DEFAULT_SEED;
    private GridSettings grid = GridSettings.DEFAULT;
    private @Nullable String checkpointDir;
    private @Nullable String warmStart;
    private Consumer<Iteration> onIteration = iteration -> {};
    private Consumer<String> onWarning = warning -> {};

    public Builder epsilon(double value) {
      epsilon = value;
      return this;
    }

    public Builder method(Method value) {
      method = value;
      return this;
    }

    public Builder oracle(@Nullable Oracle value) {
      oracle = value;
      return this;
    }

    public Builder approximator(Approximator.Factory value) {
      approximator = value;
      return this;
    }

    public Builder textbook(boolean value) {
      textbook = value;
      return this;
    }

    public Builder deterministic(boolean value) {
      deterministic = value;
      return this;
    }

    public Builder maxPasses(long value) {
      maxPasses = value;
      return this;
    }

    public Builder timeLimit(@Nullable Duration value) {
      timeLimit = value;
      return this;
    }

    public Builder driverEdges(@Nullable Long value) {
      driverEdges = value;
      return this;
    }

    public Builder seed(long value) {
      seed = value;
      return this;
    }

    public Builder grid(GridSettings value) {
      grid = value;
      return this;
    }

    public GridSettings grid() {
      return grid;
    }

    public Builder checkpointDir(@Nullable String value) {
      checkpointDir = value;
      return this;
    }

    public Builder warmStart(@Nullable String value) {
      warmStart = value;
      return this;
    }

    public Builder onIteration(Consumer<Iteration> value) {
      onIteration = value;
      return this;
    }

    public Builder onWarning(Consumer<String> value) {
      onWarning = value;
      return this;
    }

    public Settings build() {
      return new Settings(
          epsilon,
          method,
          oracle,
          approximator,
          textbook,
          deterministic,
          maxPasses,
          timeLimit,
          driverEdges,
          seed,
          grid,
          checkpointDir,
          warmStart,
          onIteration,
          onWarning);
    }
  }
}
