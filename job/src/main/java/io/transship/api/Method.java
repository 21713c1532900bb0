package io.transship.api;

/** The algorithm. Whichever runs, it stops on the measured gap. */
public enum Method {
  /** Solves a gathered sparse graph and adds the edges that a pass finds most stretched. */
  SIFT,
  /** Softmax gradient descent, after Becker, Forster, Karrenbauer and Lenzen. */
  GRADIENT,
  /** Multiplicative weights over a dual approximator, after Zuzic. */
  BOOST,
  /** A first-order solver preconditioned by grids over an l1 embedding, after Li. */
  SHERMAN,
  /** For paths only: an overlay on sampled vertices, as in the broadcast CONGEST model. */
  SKELETON
}
