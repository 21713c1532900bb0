/**
 * Internal. A preconditioned first-order iteration for graphs without capacities, and the repair
 * that turns its iterates into bounds.
 *
 * <p>Start at {@link io.transship.solver.primaldual.CertifiedPrimalDual}. This package may use
 * {@code solver}, {@code laplacian} and {@code graph}.
 */
package io.transship.solver.primaldual;
