/**
 * Internal. How an algorithm sees edges that it cannot hold: it sends a pass to an engine, and gets
 * back O(n) numbers.
 *
 * <p>Start at {@link io.transship.pass.Pass}. This package may use {@code geometry} and {@code
 * graph}.
 */
package io.transship.pass;
