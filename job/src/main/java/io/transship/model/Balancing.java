package io.transship.model;

import io.transship.api.Unbalanced;
import io.transship.certificate.FlowProblem;
import io.transship.certificate.StatedFlow;
import io.transship.error.Refusal;

/**
 * Applies the user's rule for unequal totals. Scaled demands are part of the stated supplies, and a
 * side with some to spare is left to {@link SlackVertex}. Any other difference must be dust.
 */
record Balancing(StatedFlow stated) implements Reduction {
  @Override
  public FlowProblem reduce(FlowProblem problem) {
    requireSettled();
    return problem;
  }

  void requireSettled() {
    double supplied = stated.supplied();
    double demanded = stated.demanded();
    boolean settled =
        stated.rule() == Unbalanced.PARTIAL
            || stated.mayLeaveOver()
            || (stated.rule() == Unbalanced.SCALE && demanded > 0)
            || Math.abs(stated.surplus()) <= StatedFlow.DUST * (supplied + demanded);
    if (!settled) {
      throw new Refusal.UnequalTotals(supplied, demanded, stated.rule()).exception();
    }
  }
}
