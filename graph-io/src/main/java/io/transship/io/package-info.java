/**
 * Internal. Reads inputs and writes results. This package itself holds the user's settings for
 * reading and the stated limits on input.
 *
 * <p>An input passes through the subpackages in this order: {@code store} finds its files, {@code
 * text} decodes them, {@code format} parses them into a {@code table}, and {@code bind} or {@code
 * mass} turns the rows into edges, supplies or points. {@code frame} does the same through Spark,
 * and {@code result} writes the output. Start reading at {@code format.Tables}.
 *
 * <p>Of the rest of Transship, these packages may use only {@code io.transship.api}.
 */
package io.transship.io;
