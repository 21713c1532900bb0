package io.transship.api;

/** The built-in approximators for {@link Method#GRADIENT} and {@link Method#BOOST}. */
public enum Oracle {
  /** An exact solve on the Baswana-Sen spanner. */
  SPANNER,
  /** The minimum spanning tree. */
  TREE,
  /** Shifted grids over an l1 embedding. It gives potentials only. */
  GRID
}
