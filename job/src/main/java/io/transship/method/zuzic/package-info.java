/**
 * Internal. Zuzic's boosting of an approximate dual by multiplicative weights.
 *
 * <p>Start at {@link io.transship.method.zuzic.Boosting}. This package may use {@code
 * method.softmax} and all below it.
 */
package io.transship.method.zuzic;
