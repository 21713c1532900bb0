/**
 * Internal. The form in which every input is read, whatever its format: rows of cells under named
 * columns. It also matches the columns to their roles, and words the warnings about unused ones.
 *
 * <p>Start reading at {@code Table}, and then {@code Columns}. This package may use {@code text},
 * and does not use Spark.
 */
package io.transship.io.table;
