package io.transship.engine.spark;

import io.transship.api.InputException;
import io.transship.io.Limits;
import io.transship.io.frame.BroadcastValue;
import io.transship.io.frame.Serialized;
import io.transship.pass.Engine;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * One operation's use of a SparkSession. It names the jobs, leaves the session's own settings as
 * they were, and frees at the end what was cached or broadcast.
 */
public final class SparkScope implements AutoCloseable {
  private static final String DESCRIPTION = "spark.job.description";

  /**
   * Finds the message of an InputException in the failure of a task, which reaches the driver as
   * text.
   */
  private static final Pattern REMOTE_INPUT_ERROR = Pattern.compile("api\\.InputException: (.*)");

  /**
   * The heap that an executor needs for Spark itself. The next two constants are what it needs to
   * pack a full block, and for each vertex.
   */
  private static final long EXECUTOR_BYTES = 450L << 20;

  private static final long PACKING_BYTES = 250L << 20;
  private static final long EXECUTOR_BYTES_PER_VERTEX = 64;

  /** What a pass may send the driver for each vertex, and for each edge that it gathers. */
  private static final long RESULT_BYTES_PER_VERTEX = 100;

  private static final long RESULT_BYTES_PER_EDGE = 40;

  private static final int LOCAL_TASKS_PER_CORE = 3;

  private final JavaSparkContext context;
  private final Deque<Runnable> cleanups = new ArrayDeque<>();

  public SparkScope(SparkSession spark) {
    if (spark.getClass().getName().contains(".connect.")) {
      throw new InputException(
          "Transship needs a SparkContext, and a Spark Connect session has none. Use a classic"
              + " session, or spark-submit.");
    }
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
  }

  JavaSparkContext context() {
    return context;
  }

  /** Runs Spark jobs under a description. An InputException on an executor is thrown again here. */
  public <T> T run(String name, Callable<T> action) {
    String before = context.getLocalProperty(DESCRIPTION);
    context.setLocalProperty(DESCRIPTION, "Transship: " + name);
    try {
      return action.call();
    } catch (Exception failure) { // Spark throws checked exceptions that it does not declare.
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException input) {
          throw input;
        }
      }
      Matcher remote = REMOTE_INPUT_ERROR.matcher(String.valueOf(failure.getMessage()));
      if (remote.find()) {
        throw new InputException(remote.group(1), failure);
      }
      if (String.valueOf(failure.getMessage()).contains("bigger than spark.driver.maxResultSize")) {
        throw new InputException(
            "The step '"
                + name
                + "' sent the driver more than it accepts. Raise spark.driver.maxResultSize.",
            failure);
      }
      throw failure instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(failure.getMessage(), failure);
    } finally {
      context.setLocalProperty(DESCRIPTION, before);
    }
  }

  /** Applies a function to each element on its executor, and collects the results in order. */
  <T, R> List<R> collect(String name, JavaRDD<T> elements, Engine.Task<T, R> work) {
    BroadcastValue<Engine.Task<T, R>> shared = new BroadcastValue<>(context, work);
    try {
      JavaRDD<byte[]> results =
          elements.map(element -> new Serialized<>(shared.get().apply(element)).bytes());
      return run(name, () -> inOrder(results)).stream().map(Serialized::<R>open).toList();
    } finally {
      shared.destroy(false);
    }
  }

  /**
   * Collects the single element of each partition. Starting a task is costly, so in local mode each
   * task takes several partitions. A cluster does not do that, because a task would then fetch
   * blocks from other executors.
   */
  private List<byte[]> inOrder(JavaRDD<byte[]> results) {
    int tasks = LOCAL_TASKS_PER_CORE * context.defaultParallelism();
    if (!context.isLocal() || results.getNumPartitions() <= tasks) {
      return results.collect();
    }
    return results.zipWithUniqueId().coalesce(tasks).collect().stream()
        .sorted(Comparator.comparing(Tuple2::_2))
        .map(Tuple2::_1)
        .toList();
  }

  /** The numbers from 0, each in a task of its own. */
  JavaRDD<Integer> range(int tasks) {
    return context.parallelize(IntStream.range(0, tasks).boxed().toList(), Math.max(1, tasks));
  }

  /** Broadcasts a value until the end of the operation. */
  <T> BroadcastValue<T> share(T value) {
    BroadcastValue<T> shared = new BroadcastValue<>(context, value);
    onClose(() -> shared.destroy(true));
    return shared;
  }

  /** Makes one value in each task, and caches it until the end of the operation. */
  <T> JavaRDD<T> keep(int tasks, Engine.Task<Integer, T> maker) {
    BroadcastValue<Engine.Task<Integer, T>> shared = share(maker);
    JavaRDD<T> kept =
        range(tasks).map(task -> shared.get().apply(task)).persist(StorageLevel.MEMORY_ONLY());
    onClose(() -> kept.unpersist(true));
    return kept;
  }

  void onClose(Runnable cleanup) {
    cleanups.push(cleanup);
  }

  long gatherLimit() {
    return resultLimit() / RESULT_BYTES_PER_EDGE;
  }

  /**
   * Refuses a graph that the settings leave no room for. Edges can spill to disk; vertices cannot.
   *
   * @param blockShare how full its blocks will be, up to 1
   */
  void checkRoom(int vertices, double blockShare) {
    long heap = context.getConf().getSizeAsMb("spark.executor.memory", "1g") << 20;
    long wanted =
        EXECUTOR_BYTES + (long) (blockShare * PACKING_BYTES) + vertices * EXECUTOR_BYTES_PER_VERTEX;
    if (!context.isLocal() && wanted > heap) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "This graph of %,d vertices needs %,d MB on each executor, which has %,d MB. Raise"
                  + " spark.executor.memory.",
              vertices,
              Limits.roundedUp(wanted, 1 << 20),
              heap >> 20));
    }
    long needed = vertices * RESULT_BYTES_PER_VERTEX;
    if (needed > resultLimit()) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "A pass over %,d vertices may send the driver %,d kB, and it accepts %,d kB. Raise"
                  + " spark.driver.maxResultSize.",
              vertices,
              Limits.roundedUp(needed, 1 << 10),
              resultLimit() >> 10));
    }
  }

  private long resultLimit() {
    long limit = context.getConf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
    return limit == 0 ? Long.MAX_VALUE : limit;
  }

  @Override
  public void close() {
    while (!cleanups.isEmpty() && !context.sc().isStopped()) {
      cleanups.pop().run();
    }
  }
}
