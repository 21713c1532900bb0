/**
 * Internal. One reader for each file format, such as {@code CsvReader}, and the detection that
 * chooses among them. Every reader returns a {@code Table}.
 *
 * <p>Start reading at {@code Tables}. This package may use {@code table}, {@code text} and {@code
 * store}, and does not use Spark.
 */
package io.transship.io.format;
