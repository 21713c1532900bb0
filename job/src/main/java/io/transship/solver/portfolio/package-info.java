/**
 * Internal. The choice among the solvers, by the graph and by counted work.
 *
 * <p>Start at {@link io.transship.solver.portfolio.AdaptiveSolver}. This package may use every
 * solver and all below them, but not {@code io}.
 */
package io.transship.solver.portfolio;
