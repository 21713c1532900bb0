/**
 * Internal. What the two engines without Spark share: local files in, and CSV out.
 *
 * <p>Start at {@link io.transship.engine.local.LocalBackend}. This package may use {@code
 * operation} and all below it.
 */
package io.transship.engine.local;
