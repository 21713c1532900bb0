package io.transship.certificate;

import org.jspecify.annotations.Nullable;

/**
 * What a method offers as its answer. It states no cost and no bound, since {@link FlowCheck} works
 * those out for itself.
 *
 * @param plan null if no flow was found
 * @param dust what was added to each supply to make it balance
 * @param leftover what each vertex did not ship out (positive) or get (negative)
 */
public record FlowSolution(
    @Nullable FlowPlan plan, double[] potentials, double[] dust, double[] leftover) {}
