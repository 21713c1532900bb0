/** Internal. The streaming engine: no Spark, O(n log n) memory, and a file reread in each pass. */
package io.transship.stream;
