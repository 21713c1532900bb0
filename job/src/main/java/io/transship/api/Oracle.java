package io.transship.api;

/** The built-in approximators for {@link Method#GRADIENT} and {@link Method#BOOST}. */
public enum Oracle {
  /** A solve on the Baswana-Sen spanner: exact under 10,000 vertices, and otherwise to 10%. */
  SPANNER,
  /** The minimum spanning tree. */
  TREE,
  /** Shifted grids over an l1 embedding. It gives potentials only. */
  GRID
}
