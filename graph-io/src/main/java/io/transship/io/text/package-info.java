/**
 * Internal. Turns the bytes of a file into lines, a line into fields, and a field into a number.
 *
 * <p>Start reading at {@code TextFile}. This package may use {@code store}, and does not use Spark.
 */
package io.transship.io.text;
