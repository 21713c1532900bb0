package io.transship.certificate;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is true of a flow after the closing check. Only this may be written as a result.
 *
 * @param plan null if the method found no flow, or none that passed
 * @param cost infinite without a plan
 * @param dust by how much the supplies that the flow meets differ from those stated, in all
 * @param rounding how finely doubles can tell this cost from this lower bound
 * @param faults what was wrong with the method's answer, and was repaired or dropped
 */
public record CheckedFlow(
    @Nullable FlowPlan plan,
    double[] potentials,
    double[] leftover,
    double cost,
    double lowerBound,
    double dust,
    double rounding,
    List<Fault> faults) {

  public double gap() {
    return Gap.of(cost, lowerBound);
  }

  /** Whether the gap that is left is too small for potentials held in doubles to close. */
  public boolean isAtPrecision() {
    return plan != null && cost - lowerBound <= rounding;
  }
}
