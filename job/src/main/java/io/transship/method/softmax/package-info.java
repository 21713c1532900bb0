/**
 * Internal. What gradient descent and boosting share: the softmax pass, the step, and the oracle on
 * the spanner.
 *
 * <p>Start at {@link io.transship.method.softmax.SoftmaxMethod}. This package may use {@code solve}
 * and all below it.
 */
package io.transship.method.softmax;
