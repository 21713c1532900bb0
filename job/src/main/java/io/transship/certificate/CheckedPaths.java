package io.transship.certificate;

import io.transship.graph.PathTree;
import java.util.List;

/**
 * What is true of shortest paths after the closing check. Only this may be written as a result.
 *
 * @param gap the largest among the vertices for which it is guaranteed
 * @param faults what was wrong with the method's lower bounds, and was repaired
 */
public record CheckedPaths(PathTree tree, double[] lowerBound, double gap, List<Fault> faults) {}
