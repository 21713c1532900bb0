/** Internal. Solvers for a sparse graph that the driver holds. */
package io.transship.oracle;
