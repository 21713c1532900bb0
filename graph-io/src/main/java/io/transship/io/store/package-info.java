/**
 * Internal. Finds and opens the files of an input, on the local disk or on any Hadoop file system:
 * folders, patterns, partitions, compression and zip archives.
 *
 * <p>Start reading at {@code Storage}, and then {@code InputFiles}. This package may use only
 * {@code io.Limits}. Only {@code HadoopStorage} may use Hadoop and Spark.
 */
package io.transship.io.store;
