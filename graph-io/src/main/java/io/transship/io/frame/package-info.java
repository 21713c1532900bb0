/**
 * Internal. Reads inputs on Spark's executors, and writes and reads result tables as DataFrames.
 * Parquet, ORC and catalog tables can be read only here.
 *
 * <p>Start reading at {@code SparkTable}. This package may use Spark and every other package under
 * {@code io}, and none of those may use it.
 */
package io.transship.io.frame;
