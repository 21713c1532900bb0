/**
 * Internal. The typed errors of the algorithms. They carry data, and {@code operation} words them.
 *
 * <p>Start at {@link io.transship.error.Refusal}. This package may use {@code api}.
 */
package io.transship.error;
