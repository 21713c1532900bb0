/** Internal. Rechecks a written result in plain Spark SQL. It shares no code with the solver. */
package io.transship.verify;
