/**
 * Internal. Points, the distances between them, and searches among points that carry weights.
 *
 * <p>Start at {@link io.transship.geometry.PointIndex}. This package may use {@code graph}.
 */
package io.transship.geometry;
