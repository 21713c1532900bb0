package io.transship;

import io.transship.api.Status;

/**
 * What a job on the stream engine found. Its tables are in the folder that it wrote.
 *
 * @param cost of a flow; NaN for other operations
 * @param lowerBound likewise
 * @param gap infinite if there is no bound
 * @param summary the text of {@code summary.json}
 */
public record StreamResult(
    Status status, double cost, double lowerBound, double gap, String summary) {}
