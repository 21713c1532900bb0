/**
 * Internal. A result as values: its typed summary and its tables. The summary becomes JSON only in
 * {@code SummaryJson}, and text for people in {@code SummaryText}.
 *
 * <p>Start at {@link io.transship.result.Summary}. This package may use {@code input} and all below
 * it.
 */
package io.transship.result;
