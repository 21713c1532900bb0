/**
 * Internal. Each command from its input to its tables and summary, written once for both engines.
 * This is where ids become vertex numbers and turn back into ids.
 */
package io.transship.operation;
