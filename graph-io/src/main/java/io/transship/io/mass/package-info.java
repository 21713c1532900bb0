/** Internal. The inputs of an earth mover's distance: pictures, matrices and weighted points. */
package io.transship.io.mass;
