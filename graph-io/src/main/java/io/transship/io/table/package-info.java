/** Internal. Every input, whatever its format, as rows of cells under column names. */
package io.transship.io.table;
