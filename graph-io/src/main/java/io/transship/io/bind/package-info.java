/**
 * Internal. Turns the rows of a table into checked edges, supplies and map coordinates. It decides
 * which column means what, and which unused columns deserve a warning.
 *
 * <p>Start reading at {@code EdgeReader} and {@code Supplies}. This package may use {@code table},
 * and does not use Spark.
 */
package io.transship.io.bind;
