package io.transship.pass;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Holds a graph's edges, in memory, on Spark or in a file, and runs passes and tasks for an
 * algorithm.
 */
public interface Engine {
  GraphStats stats();

  /** Runs a pass over every edge. The results are in the order of their vertex ranges. */
  <R> List<R> sweep(String name, Pass<R> pass);

  /** The most edges that one pass may bring to the driver. */
  default long gatherLimit() {
    return Long.MAX_VALUE;
  }

  /**
   * Runs independent tasks, numbered from 0, and keeps each result on the executor that computed
   * it.
   */
  default <T> Shards<T> scatter(String name, int tasks, Task<Integer, T> task) {
    List<T> results = IntStream.range(0, tasks).mapToObj(task::apply).toList();
    return new Shards<>() {
      @Override
      public <R> List<R> map(String step, Task<T, R> work) {
        return results.stream().map(work::apply).toList();
      }

      @Override
      public void close() {}
    };
  }

  /** Runs independent tasks, numbered from 0, and gathers their results. */
  default <R> List<R> batch(String name, int tasks, Task<Integer, R> task) {
    return IntStream.range(0, tasks).mapToObj(task::apply).toList();
  }

  /** A function that can be sent to an executor. */
  interface Task<T, R> extends Serializable {
    R apply(T input);
  }

  /** The results of {@link #scatter}, which the engine keeps until they are closed. */
  interface Shards<T> extends AutoCloseable {
    /** Applies a function to each value on its executor, and gathers the results in order. */
    <R> List<R> map(String name, Task<T, R> work);

    @Override
    void close();
  }
}
