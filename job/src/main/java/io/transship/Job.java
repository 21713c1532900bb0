package io.transship;

import io.transship.api.Approximator;
import io.transship.api.Iteration;
import io.transship.api.Method;
import io.transship.api.Oracle;
import io.transship.embedding.GridSettings;
import io.transship.operation.Publication;
import io.transship.operation.SettingsRules;
import io.transship.result.OperationResult;
import io.transship.solve.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The settings that all operations share. Each setter changes the job and returns it. Messages name
 * a setting by its flag: {@code --max-passes} is {@link #maxPasses}.
 *
 * @param <J> the kind of job
 */
public abstract class Job<J extends Job<J>> {
  final Settings.Builder settings = new Settings.Builder();
  Publication publication = Publication.NONE;
  private final List<String> callersWarnings = new ArrayList<>();

  Job() {
    settings.onWarning(
        warning -> System.getLogger("io.transship").log(System.Logger.Level.WARNING, warning));
  }

  /** The gap to certify; 0.01 by default. 0 asks for the exact answer. */
  public J epsilon(double epsilon) {
    settings.epsilon(epsilon);
    return self();
  }

  /** {@link Method#SIFT} by default. */
  public J method(Method method) {
    settings.method(method);
    return self();
  }

  /** A built-in approximator for the gradient and boost methods. */
  public J oracle(Oracle oracle) {
    settings.oracle(oracle);
    return self();
  }

  /** An approximator of your own for the gradient and boost methods. */
  public J approximator(Approximator.Factory approximator) {
    settings.approximator(approximator);
    return self();
  }

  /** Runs the paper's printed steps, with no acceleration. */
  public J textbook(boolean textbook) {
    settings.textbook(textbook);
    return self();
  }

  /**
   * For the gradient method, and the skeleton method with one source and one target: no step draws
   * a random number, so the seed changes nothing.
   */
  public J deterministic(boolean deterministic) {
    settings.deterministic(deterministic);
    return self();
  }

  /** The dimensions of the embedding: of {@link EmbedJob}, or inside Li's method. */
  public J dimensions(int dimensions) {
    settings.grid(SettingsRules.checked(settings.grid().withDimensions(dimensions)));
    return self();
  }

  /** For Li's method: how many shifted grids a level has, and how their cells grow. */
  public J grids(int grids, double cellGrowth) {
    GridSettings before = settings.grid();
    settings.grid(
        SettingsRules.checked(
            new GridSettings(before.dimensions(), grids, cellGrowth, before.recursionBase())));
    return self();
  }

  /** For Li's method and {@link EmbedJob}: the recursion stops at a graph of this many edges. */
  public J recursionBase(int edges) {
    settings.grid(SettingsRules.checked(settings.grid().withRecursionBase(edges)));
    return self();
  }

  /** Stops after this many sweeps over the edges, with the best answer so far. */
  public J maxPasses(long maxPasses) {
    settings.maxPasses(maxPasses);
    return self();
  }

  /** Stops after this long, with the best answer so far. */
  public J timeLimit(Duration timeLimit) {
    settings.timeLimit(timeLimit);
    return self();
  }

  /** The most edges that the driver may hold. By default its heap decides. */
  public J driverEdges(long driverEdges) {
    settings.driverEdges(driverEdges);
    return self();
  }

  /** Saves progress in a folder. The same job resumes from it, and clears it once certified. */
  public J checkpointDir(String folder) {
    settings.checkpointDir(folder);
    return self();
  }

  public J seed(long seed) {
    settings.seed(seed);
    return self();
  }

  /**
   * Once the result is certified, replaces the rows of the catalog's table {@code name} by one of
   * the result's tables, such as {@code "flows"}, or by its {@code "summary"} as one row. The table
   * is created if need be. It may be called for several tables.
   */
  public J publish(String table, String name) {
    publication = publication.withTarget(table, name);
    return self();
  }

  /** Adds a column to the published tables, and replaces only the rows that have this value. */
  public J publishPartition(String column, String value) {
    publication = publication.withPartition(column, value);
    return self();
  }

  /** Calls a listener on the driver after each iteration. */
  public J onIteration(Consumer<Iteration> listener) {
    settings.onIteration(listener);
    return self();
  }

  /** Takes warnings about the input, which are otherwise logged. */
  public J onWarning(Consumer<String> listener) {
    settings.onWarning(listener);
    return self();
  }

  /** Adds a warning of your own about how the input was prepared, so that the summary keeps it. */
  public J addWarning(String warning) {
    callersWarnings.add(warning);
    return self();
  }

  /** Gives the caller's warnings, runs an operation, and adds them to its summary. */
  final OperationResult withWarnings(Settings built, Supplier<OperationResult> operation) {
    callersWarnings.forEach(built.onWarning());
    OperationResult result = operation.get();
    return new OperationResult(
        result.tables(), result.plan(), result.names(), result.summary().after(callersWarnings));
  }

  @SuppressWarnings("unchecked") // Every subclass names itself as J.
  final J self() {
    return (J) this;
  }
}
