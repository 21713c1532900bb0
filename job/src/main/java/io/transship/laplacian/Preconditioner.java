package io.transship.laplacian;

/** A symmetric, positive stand-in M for the inverse of a Laplacian. */
public interface Preconditioner extends AutoCloseable {
  /** Sets {@code result} to M times a vector that sums to zero on each component. */
  void apply(double[] vector, double[] result);

  @Override
  default void close() {}

  /** Builds one for a graph. */
  interface Factory {
    Preconditioner create(Laplacian laplacian);
  }
}
