package io.transship.method.softmax;

import io.transship.graph.EdgeList;
import io.transship.solve.Run;
import java.util.function.UnaryOperator;

/** Finds a flow on the spanner with the help of an approximator that gives only potentials. */
public interface ResidualRouter {
  /** A flow that ships the supplies, which balance in each component. */
  double[] route(double[] supply);

  /** Builds a router. */
  interface Factory {
    /**
     * Builds one for an undirected spanner.
     *
     * @param approximator gives rough potentials for any supplies, with a largest stretch of 1
     */
    ResidualRouter create(Run run, EdgeList spanner, UnaryOperator<double[]> approximator);
  }
}
