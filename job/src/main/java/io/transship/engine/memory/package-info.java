/**
 * Internal. The engine that needs no Spark, reads the edges once, and works on all cores.
 *
 * <p>Start at {@link io.transship.engine.memory.MemoryBackend}. This package may use {@code
 * engine.local} and all below it.
 */
package io.transship.engine.memory;
