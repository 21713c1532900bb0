package io.transship.model;

import io.transship.certificate.FlowProblem;
import io.transship.certificate.FlowSolution;

/**
 * One step from the user's problem towards the plain one that methods solve, and the way back for
 * its solution. {@link FlowModel} applies the steps in order and undoes them in reverse.
 */
interface Reduction {
  /** The plainer problem. Refuses if it can tell already that there is no solution. */
  FlowProblem reduce(FlowProblem problem);

  /** Turns a solution of the plainer problem into one of the problem that was reduced. */
  default FlowSolution restore(FlowSolution solution) {
    return solution;
  }
}
