package io.transship.api;

/** How a job ended. */
public enum Status {
  /** The gap is within epsilon. */
  CERTIFIED,
  /** It stopped at a limit. The answer is the best so far, and its gap is true. */
  LIMIT,
  /** Some group of a grouped flow has no optimum. The results of the other groups stand. */
  INFEASIBLE
}
