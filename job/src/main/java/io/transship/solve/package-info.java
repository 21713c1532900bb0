/**
 * Internal. What a method is handed for one solve: immutable settings, a budget, a history,
 * checkpoints and statistics.
 *
 * <p>Start at {@link io.transship.solve.Run}. This package may use {@code certificate} and all
 * below it, and {@code io} to store a checkpoint.
 */
package io.transship.solve;
