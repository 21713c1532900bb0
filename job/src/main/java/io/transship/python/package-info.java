/**
 * Internal. What the Python package calls beside the public API: a way to run a job in the
 * background.
 *
 * <p>Start at {@link io.transship.python.BackgroundJob}. This package may use the public jobs and
 * all below them.
 */
package io.transship.python;
