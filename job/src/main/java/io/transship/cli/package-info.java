/**
 * Internal. The command line: one class for each command, their shared flags, and the exit codes.
 *
 * <p>Start at {@link io.transship.cli.Main}. This package may use every other package.
 */
package io.transship.cli;
