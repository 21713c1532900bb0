/**
 * Internal. Reads the inputs of an earth mover's distance: pictures, matrices and weighted points.
 *
 * <p>Start reading at {@code Masses}, and then {@code MassReader}. This package may use {@code
 * table}, {@code text} and {@code store}, and does not use Spark.
 */
package io.transship.io.mass;
