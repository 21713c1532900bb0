package io.transship.certificate;

/**
 * What the closing check of a spanner or an embedding measured.
 *
 * @param edgesChecked on how many edges of the graph the stretch was measured
 * @param complete whether those were all its edges, and not a sample
 * @param largestStretch the largest distance between the ends of one of them, over its weight
 */
public record StretchFindings(long edgesChecked, boolean complete, double largestStretch) {}
