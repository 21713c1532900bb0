/**
 * Internal. Sparse subgraphs that keep distances within a factor. Each edge counts at the weight of
 * its lighter direction.
 *
 * <p>Start at {@link io.transship.spanner.BaswanaSen}. This package may use {@code pass} and {@code
 * graph}.
 */
package io.transship.spanner;
