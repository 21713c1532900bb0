/** Internal. The result folder: its tables, its summary, and how it appears whole or not at all. */
package io.transship.io.result;
