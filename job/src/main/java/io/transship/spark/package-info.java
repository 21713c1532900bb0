/** Internal. The Spark engine: edges as a cached DataFrame of packed blocks, and passes as jobs. */
package io.transship.spark;
