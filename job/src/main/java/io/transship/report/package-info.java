/**
 * Internal. The self-contained HTML page that shows a written result.
 *
 * <p>Start at {@link io.transship.report.ReportPage}. This package may use {@code operation},
 * {@code result} and all below them.
 */
package io.transship.report;
