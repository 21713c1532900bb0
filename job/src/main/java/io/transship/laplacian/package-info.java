/**
 * Internal. Linear systems in a graph Laplacian: conjugate gradients, and an approximate Cholesky
 * factor to precondition them.
 *
 * <p>Start at {@link io.transship.laplacian.Laplacian}. This package may use {@code graph}.
 */
package io.transship.laplacian;
