package io.transship.oracle;

/** An iterative solver that has a certificate after every epoch. */
public interface Stepwise extends AutoCloseable {
  /** Runs an epoch, calling {@code poll} now and then. */
  void advance(Runnable poll);

  boolean isWithin(double epsilon);

  /** The best certificate so far. */
  FlowOracle.Solution solution();

  int iterations();

  @Override
  void close();
}
