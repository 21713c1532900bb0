/**
 * Internal. The streaming engine. It needs no Spark and O(n log n) memory, and rereads a file in
 * each pass.
 *
 * <p>Start at {@link io.transship.engine.stream.StreamBackend}. This package may use {@code
 * engine.local} and all below it.
 */
package io.transship.engine.stream;
