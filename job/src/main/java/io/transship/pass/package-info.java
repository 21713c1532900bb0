/**
 * Internal. How an algorithm sees edges that it cannot hold: it sends a {@link
 * io.transship.pass.Pass} to an {@link io.transship.pass.Engine}, and gets back O(n) numbers.
 */
package io.transship.pass;
