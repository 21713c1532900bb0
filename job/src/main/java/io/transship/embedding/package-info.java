/**
 * Internal. Li's pipeline: distances from random sets, the l1 embedding that they give, and routing
 * through shifted grids over it.
 *
 * <p>Start at {@link io.transship.embedding.GridRouting}. This package may use {@code spanner} and
 * all below it, but not {@code io}.
 */
package io.transship.embedding;
