package io.transship.engine.memory;

import io.transship.certificate.FlowPlan;
import io.transship.io.store.Concurrently;
import io.transship.pass.Engine;
import io.transship.pass.GraphStats;
import io.transship.pass.Pass;
import io.transship.pass.Slice;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs passes over slices that lie in this process's memory, on all its cores. */
final class ParallelEngine implements Engine {
  private final List<Slice> slices;
  private final GraphStats stats;
  private final BooleanSupplier abandoned;

  /** Once {@code abandoned} holds, no further task is begun. */
  ParallelEngine(int count, Task<Integer, Slice> maker, BooleanSupplier abandoned) {
    this.abandoned = abandoned;
    slices = onAllCores(count, maker::apply);
    stats = GraphStats.total(sweep("survey edges", GraphStats.survey()));
  }

  /** Runs numbered tasks. The results are in their order, and so is the first failure. */
  static <R> List<R> onAllCores(int tasks, Function<Integer, R> task) {
    return Concurrently.map(
        IntStream.range(0, tasks).boxed().toList(),
        Runtime.getRuntime().availableProcessors(),
        task);
  }

  @Override
  public GraphStats stats() {
    return stats;
  }

  @Override
  public <R> List<R> sweep(String name, Pass<R> pass) {
    return batch(name, slices.size(), i -> slices.get(i).run(pass));
  }

  /** Passes are many and short, so they share the JVM's own pool of threads. */
  @Override
  public <R> List<R> batch(String name, int tasks, Task<Integer, R> task) {
    return IntStream.range(0, tasks)
        .parallel()
        .mapToObj(
            i -> {
              if (abandoned.getAsBoolean()) {
                throw new CancellationException("The job was abandoned.");
              }
              return task.apply(i);
            })
        .toList();
  }

  /** Lists a plan's shipments into a sink, one slice after another. */
  void list(FlowPlan plan, FlowPlan.Shipments sink) {
    slices.forEach(slice -> slice.run(plan.shipments(sink)));
  }
}
