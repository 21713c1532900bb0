/** Internal. Bytes to lines, lines to fields, and fields to numbers, all without Spark. */
package io.transship.io.text;
