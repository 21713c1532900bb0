/**
 * Internal. Maximum flows, which tell whether supplies can be carried at all. Start at {@link
 * io.transship.solver.maxflow.PushRelabel}. This package may use {@code solver} and all below it.
 */
package io.transship.solver.maxflow;
