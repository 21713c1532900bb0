/** Internal. The command line: its commands, progress and exit codes. */
package io.transship.cli;
