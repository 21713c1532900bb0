/**
 * Internal. One short class for each command, written once for all engines: read, model, solve,
 * check, write. The rules for settings are here too, and the wording of the algorithms' typed
 * errors.
 *
 * <p>Start at {@link io.transship.operation.FlowOperation}. This package may use {@code result} and
 * all below it, but no engine: those implement {@code Backend}.
 */
package io.transship.operation;
