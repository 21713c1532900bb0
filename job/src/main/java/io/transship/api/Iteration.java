package io.transship.api;

/**
 * The best bounds after one iteration. For paths they are sums over the vertices reached, and the
 * gap is the worst vertex's.
 *
 * @param cost infinite until a feasible flow is known
 * @param gap infinite until both bounds are known
 * @param seconds since the job began
 */
public record Iteration(
    int number, long passes, double cost, double lowerBound, double gap, double seconds) {}
