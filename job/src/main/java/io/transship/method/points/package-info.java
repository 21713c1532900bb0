/**
 * Internal. Sifting between two large sets of points, from coarse clusters to single points.
 *
 * <p>Start at {@link io.transship.method.points.Multiscale}. This package may use {@code solve},
 * {@code certificate}, the solvers, {@code pass}, {@code geometry} and {@code graph}.
 */
package io.transship.method.points;
