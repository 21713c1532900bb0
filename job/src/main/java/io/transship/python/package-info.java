/**
 * Internal. What the Python package calls, in its own process or in the JVM of a PySpark session.
 * Tables cross as arrays of bytes, and the same classes serve both engines.
 *
 * <p>Start at {@link io.transship.python.Call}. This package may use the public jobs and all below
 * them. Only {@link io.transship.python.OnSpark} needs Spark's classes.
 */
package io.transship.python;
