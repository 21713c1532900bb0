/**
 * Internal. The interfaces of the solvers for a graph that the driver holds, and what they share:
 * their bounds, and the crossover to a basic flow. Each algorithm has a package below this one.
 *
 * <p>Start at {@link io.transship.solver.FlowSolver}. This package may use {@code graph}.
 */
package io.transship.solver;
