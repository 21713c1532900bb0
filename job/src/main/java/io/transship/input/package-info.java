/**
 * Internal. From rows to numbers: vertex ids, the scan of the edges, the graph of an earth mover's
 * distance, and warm starts. Files themselves are parsed in {@code io}.
 *
 * <p>Start at {@link io.transship.input.LoadedGraph}. This package may use {@code model} and all
 * below it.
 */
package io.transship.input;
