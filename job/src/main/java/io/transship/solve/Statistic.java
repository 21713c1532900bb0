package io.transship.solve;

/** What a method may report about its work. Each is a field of the summary, in lower case. */
public enum Statistic {
  START,
  SOLVER,
  ORACLE,
  RESIDUAL_ROUTING,
  LAMBDA,
  KAPPA,
  RECURSION_DEPTH,
  INNER_ITERATIONS,
  ROUNDS,
  TREE_DEPTH,
  SAMPLES,
  HOP_LIMIT,
  SKELETON_VERTICES,
  CLIQUE_ROUNDS,
  NEIGHBOUR_ROUNDS,
  BROADCAST_ROUNDS,
  OVERLAY_PASSES,
  BELLMAN_FORD_ROUNDS
}
