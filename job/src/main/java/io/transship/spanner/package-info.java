/** Internal. Sparse subgraphs that keep distances within a factor, by the lighter direction. */
package io.transship.spanner;
