package io.transship.engine.spark;

import io.transship.pass.Engine;
import io.transship.pass.GraphStats;
import io.transship.pass.Pass;
import io.transship.pass.Slice;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/**
 * Runs a pass as one Spark job with no shuffle. The pass is broadcast, each block applies it to its
 * own edges, and the driver collects the results for the vertices of each block. This matches the
 * broadcast congested clique model of the papers.
 */
final class SparkEngine implements Engine {
  private final SparkScope scope;
  private final JavaRDD<Slice> slices;
  private final GraphStats stats;

  SparkEngine(SparkScope scope, JavaRDD<Slice> slices) {
    this.scope = scope;
    this.slices = slices;
    this.stats = GraphStats.total(sweep("survey edges", GraphStats.survey()));
  }

  JavaRDD<Slice> slices() {
    return slices;
  }

  @Override
  public GraphStats stats() {
    return stats;
  }

  @Override
  public long gatherLimit() {
    return scope.gatherLimit();
  }

  @Override
  public <R> List<R> sweep(String name, Pass<R> pass) {
    return scope.collect(name, slices, slice -> slice.run(pass));
  }

  @Override
  public <R> List<R> batch(String name, int tasks, Task<Integer, R> task) {
    return scope.collect(name, scope.range(tasks), task);
  }

  @Override
  public <T> Shards<T> scatter(String name, int tasks, Task<Integer, T> task) {
    JavaRDD<T> kept = scope.keep(tasks, task);
    scope.run(name, kept::count);
    return new Shards<>() {
      @Override
      public <R> List<R> map(String step, Task<T, R> work) {
        return scope.collect(step, kept, work);
      }

      @Override
      public void close() {
        kept.unpersist(true);
      }
    };
  }
}
