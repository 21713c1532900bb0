/** Internal. A result as one HTML page that loads nothing from anywhere. */
package io.transship.report;
