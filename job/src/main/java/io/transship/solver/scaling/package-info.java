/**
 * Internal. Cost scaling, for graphs with capacities.
 *
 * <p>Start at {@link io.transship.solver.scaling.CostScaling}. This package may use {@code solver},
 * {@code laplacian} and {@code graph}.
 */
package io.transship.solver.scaling;
