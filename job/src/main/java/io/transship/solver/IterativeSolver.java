package io.transship.solver;

/** An iterative solver that has a certificate after every epoch. */
public interface IterativeSolver extends AutoCloseable {
  /** Runs an epoch, calling {@code poll} now and then. */
  void advance(Runnable poll);

  boolean isWithin(double epsilon);

  /** The best certificate so far. */
  FlowSolver.Solution solution();

  int iterations();

  @Override
  void close();
}
