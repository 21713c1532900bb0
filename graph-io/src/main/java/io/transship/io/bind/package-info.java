/** Internal. Which column means what, and the checks that turn rows into edges and amounts. */
package io.transship.io.bind;
