/**
 * Internal. The network simplex: in 64-bit integers, and in integers of any length where those are
 * too coarse.
 *
 * <p>Start at {@link io.transship.solver.simplex.NetworkSimplex}. This package may use {@code
 * solver} and {@code graph}.
 */
package io.transship.solver.simplex;
