package io.transship.api;

import org.jspecify.annotations.Nullable;

/**
 * A rough solver that the gradient and boost methods make accurate. Its quality decides how many
 * iterations they need, never whether their answer is true. It runs on the driver.
 */
public interface Approximator {
  /**
   * Answers one transshipment problem roughly.
   *
   * @param supply for each vertex; positive ships out, and each component balances
   */
  Estimate estimate(double[] supply);

  /**
   * A rough answer.
   *
   * @param potentials should rise from supplies to demands, as steeply as the edges allow. Their
   *     scale does not matter
   * @param flow optional: on each edge of the {@link Graph}, positive from tail to head, shipping
   *     the supplies. Without it, a flow is found by boosting the potentials
   */
  record Estimate(double[] potentials, double @Nullable [] flow) {
    public static Estimate of(double[] potentials) {
      return new Estimate(potentials, null);
    }
  }

  /** The spanner that an approximator is built on: undirected, with vertices numbered from 0. */
  interface Graph {
    int vertices();

    /** The id that the input gives a vertex: a Long or a String. */
    Object id(int vertex);

    int edges();

    int tail(int edge);

    int head(int edge);

    double weight(int edge);
  }

  /** Builds an approximator once the spanner is known. */
  interface Factory {
    Approximator create(Graph spanner);
  }
}
