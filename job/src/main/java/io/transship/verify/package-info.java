/**
 * Internal. The command that rechecks a written result against its input, in Spark SQL. It shares
 * no code with the solver.
 *
 * <p>Start at {@link io.transship.verify.Verifier}. This package may use Spark, {@code io} and
 * {@code api}, and nothing else.
 */
package io.transship.verify;
