/**
 * Internal. An interior-point method, for grids and roads with capacities.
 *
 * <p>Start at {@link io.transship.solver.interior.InteriorPoint}. This package may use {@code
 * solver}, {@code laplacian} and {@code graph}.
 */
package io.transship.solver.interior;
