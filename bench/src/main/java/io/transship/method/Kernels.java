package io.transship.method;

import io.transship.graph.EdgeList;
import io.transship.pass.Engine;

/** Lets the benchmarks call the kernels, which are private to this package. */
public final class Kernels {
  private Kernels() {}

  public static Object softmax(Engine engine, double[] potentials, double beta) {
    return Softmax.at(engine, potentials, beta, 1);
  }

  public static Object stretches(Engine engine, double[] potentials) {
    return Pricing.run(engine, potentials, new EdgeList());
  }
}
