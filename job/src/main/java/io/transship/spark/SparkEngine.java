package io.transship.spark;

import io.transship.pass.Engine;
import io.transship.pass.Pass;
import io.transship.pass.Shape;
import io.transship.pass.Slice;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/**
 * Runs a pass as one Spark job with no shuffle: it is broadcast, each block folds its edges, and
 * the driver gathers each block's own range. This is the broadcast congested clique.
 */
final class SparkEngine implements Engine {
  private final Jobs jobs;
  private final JavaRDD<Slice> slices;
  private final Shape shape;

  SparkEngine(Jobs jobs, JavaRDD<Slice> slices) {
    this.jobs = jobs;
    this.slices = slices;
    this.shape = Shape.total(sweep("survey edges", Shape.survey()));
  }

  JavaRDD<Slice> slices() {
    return slices;
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public long gatherLimit() {
    return jobs.gatherLimit();
  }

  @Override
  public <R> List<R> sweep(String name, Pass<R> pass) {
    return jobs.collect(name, slices, slice -> slice.run(pass));
  }

  @Override
  public <R> List<R> batch(String name, int tasks, Task<Integer, R> task) {
    return jobs.collect(name, jobs.range(tasks), task);
  }

  @Override
  public <T> Shards<T> scatter(String name, int tasks, Task<Integer, T> task) {
    JavaRDD<T> kept = jobs.keep(tasks, task);
    jobs.run(name, kept::count);
    return new Shards<>() {
      @Override
      public <R> List<R> map(String step, Task<T, R> work) {
        return jobs.collect(step, kept, work);
      }

      @Override
      public void close() {
        kept.unpersist(true);
      }
    };
  }
}
