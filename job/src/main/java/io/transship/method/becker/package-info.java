/**
 * Internal. Becker, Forster, Karrenbauer and Lenzen: gradient descent on the softmax of the
 * stretches, shortest paths from it, and the skeleton of the broadcast CONGEST model.
 *
 * <p>Start at {@link io.transship.method.becker.GradientDescent}. This package may use {@code
 * method.softmax}, {@code method.sift} and all below them.
 */
package io.transship.method.becker;
