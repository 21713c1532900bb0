package io.transship.method;

import io.transship.api.InputException;
import io.transship.api.Iteration;
import io.transship.api.Method;
import io.transship.pass.Engine;
import io.transship.pass.Pass;
import io.transship.pass.Shape;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One solve: the engine, seen through the limits that the user set, and the record of what was
 * done. A limit stops a method wherever it is; its best answer so far is kept outside it.
 */
public final class Run implements Engine {
  /** An exact answer is one whose gap is at most this. */
  public static final double EXACT = 1e-9;

  /** Driver heap for each gathered edge, with the oracle's arrays and their copies as they grow. */
  private static final long BYTES_PER_EDGE = 250;

  private final Engine engine;
  private final Settings settings;
  private final IntFunction<Object> ids;
  private final long startNanos;
  private final List<Iteration> history = new ArrayList<>();
  private final Map<String, Object> facts = new LinkedHashMap<>();
  private @Nullable Snapshot earlier;
  private Snapshot.Journal journal = Snapshot.Journal.NONE;
  private int lastImprovement;
  private long passes;
  private long mostGathered;

  /** Iterations in a row without a better gap, after which rounding is taken to be in the way. */
  private static final int PATIENCE = 5000;

  /** Unwinds a method that may not go on. */
  private static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String reason;

    Stop(String reason) {
      this.reason = reason;
    }
  }

  public Run(Engine engine, Settings settings, IntFunction<Object> ids, long startNanos) {
    this.engine = engine;
    this.settings = settings;
    this.ids = ids;
    this.startNanos = startNanos;
  }

  /** Runs a method until it ends or meets a limit. */
  public void untilLimit(Runnable method) {
    try {
      method.run();
    } catch (Stop stop) {
      facts.put("stopped_by", stop.reason);
    }
  }

  /** Sets where the method begins, if not from nothing, and where it saves its progress. */
  public void resume(@Nullable Snapshot from, Snapshot.Journal saving) {
    earlier = from;
    journal = saving;
  }

  @Nullable Snapshot earlier() {
    return earlier;
  }

  void save(Supplier<Snapshot> snapshot) {
    journal.save(snapshot);
  }

  public Settings settings() {
    return settings;
  }

  public int vertices() {
    return shape().vertices();
  }

  public Object id(int vertex) {
    return ids.apply(vertex);
  }

  @Override
  public Shape shape() {
    return engine.shape();
  }

  @Override
  public <R> List<R> sweep(String name, Pass<R> pass) {
    if (passes >= settings.maxPasses) {
      throw stop("max-passes");
    }
    poll();
    passes++;
    return engine.sweep(name, pass);
  }

  @Override
  public <T> Shards<T> scatter(String name, int tasks, Task<Integer, T> task) {
    poll();
    return engine.scatter(name, tasks, task);
  }

  @Override
  public <R> List<R> batch(String name, int tasks, Task<Integer, R> task) {
    poll();
    return engine.batch(name, tasks, task);
  }

  @Override
  public long gatherLimit() {
    return engine.gatherLimit();
  }

  /** Stops the method if its time is up. */
  public void poll() {
    if (Thread.currentThread().isInterrupted()) {
      throw stop("interrupt");
    }
    if (settings.timeLimit != null
        && System.nanoTime() - startNanos > settings.timeLimit.toNanos()) {
      throw stop("time-limit");
    }
  }

  /** To be thrown by a method that cannot go on. */
  public RuntimeException stop(String reason) {
    return new Stop(reason);
  }

  public boolean certifies(double gap) {
    return gap <= Math.max(settings.epsilon, EXACT);
  }

  /** Ends an iteration. True if its gap is small enough. */
  public boolean record(double cost, double lowerBound, double gap) {
    Iteration iteration =
        new Iteration(history.size() + 1, passes, cost, lowerBound, gap, seconds());
    if (history.isEmpty()
        || Double.isInfinite(gap)
        || gap < history.get(lastImprovement).gap()
        || lowerBound != history.get(lastImprovement).lowerBound()) {
      lastImprovement = history.size();
    }
    history.add(iteration);
    settings.onIteration.accept(iteration);
    if (history.size() - lastImprovement > PATIENCE && !settings.textbook) {
      throw stop("no further progress");
    }
    return certifies(gap);
  }

  /** The most edges that the driver may hold. */
  public long budget() {
    return settings.driverEdges != null
        ? settings.driverEdges
        : Math.min(
            Math.min(Runtime.getRuntime().maxMemory() / BYTES_PER_EDGE, engine.gatherLimit()),
            1 << 28);
  }

  /** Refuses, before they are gathered, more edges than the driver may hold. */
  public void reserve(long edges) {
    if (edges > budget()) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "This graph needs room for %,d edges on the driver, which may hold %,d. Raise %s.",
              edges,
              budget(),
              settings.driverEdges != null
                  ? "--driver-edges"
                  : "spark.driver.memory (or -Xmx in TRANSSHIP_OPTS) and"
                      + " spark.driver.maxResultSize"));
    }
  }

  /** Notes how many edges the driver holds now. */
  public void holds(long edges) {
    mostGathered = Math.max(mostGathered, edges);
  }

  /** Adds a fact to the summary. */
  public void note(String name, Object value) {
    facts.put(name, value);
  }

  /** Adds to a count in the summary. */
  public void count(String name, long more) {
    facts.merge(name, more, (before, added) -> (Long) before + more);
  }

  /** A solve within this one, on another graph. It shares the seed and the time limit. */
  Run inner(Engine other, Method method, double epsilon) {
    Settings inner = new Settings();
    inner.method = method;
    inner.epsilon = epsilon;
    inner.seed = settings.seed;
    inner.textbook = settings.textbook;
    inner.timeLimit = settings.timeLimit;
    return new Run(other, inner, vertex -> (long) vertex, startNanos);
  }

  public Map<String, Object> facts() {
    return facts;
  }

  public List<Iteration> history() {
    return history;
  }

  public long passes() {
    return passes;
  }

  public long driverEdges() {
    return mostGathered;
  }

  public double seconds() {
    return (double) (System.nanoTime() - startNanos) / 1e9;
  }
}
