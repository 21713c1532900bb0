package io.transship.solve;

import io.transship.pass.Engine;
import io.transship.pass.GraphStats;
import io.transship.pass.Pass;
import java.util.List;

/** An engine that charges each piece of work to a budget, and so stops a method at its limits. */
record BudgetedEngine(Engine engine, Budget budget) implements Engine {
  @Override
  public GraphStats stats() {
    return engine.stats();
  }

  @Override
  public long gatherLimit() {
    return engine.gatherLimit();
  }

  @Override
  public <R> List<R> sweep(String name, Pass<R> pass) {
    budget.spendPass();
    return engine.sweep(name, pass);
  }

  @Override
  public <T> Shards<T> scatter(String name, int tasks, Task<Integer, T> task) {
    budget.poll();
    return engine.scatter(name, tasks, task);
  }

  @Override
  public <R> List<R> batch(String name, int tasks, Task<Integer, R> task) {
    budget.poll();
    return engine.batch(name, tasks, task);
  }
}
