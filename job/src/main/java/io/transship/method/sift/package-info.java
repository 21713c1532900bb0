/**
 * Internal. The default method: solve a gathered subgraph, add the edges that a pass finds
 * violated, and repeat.
 *
 * <p>Start at {@link io.transship.method.sift.Sift}. This package may use {@code solve} and all
 * below it.
 */
package io.transship.method.sift;
