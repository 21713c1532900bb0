/**
 * Internal. Writes the folder of a result, so that it appears completely or not at all, and writes
 * its tables as CSV when there is no Spark.
 *
 * <p>Start reading at {@code ResultFolder}. This package may use {@code store} and {@code table},
 * and does not use Spark.
 */
package io.transship.io.result;
