/**
 * Internal. The Spark engine. It keeps the edges as a cached DataFrame of packed blocks, runs each
 * pass as one job, and turns results into DataFrames.
 *
 * <p>Start at {@link io.transship.engine.spark.SparkBackend}. This package may use Spark, {@code
 * operation} and all below it.
 */
package io.transship.engine.spark;
