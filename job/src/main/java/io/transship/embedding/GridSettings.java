package io.transship.embedding;

import java.io.Serializable;

/**
 * The parameters of Li's embedding and grid routing. The paper makes the first three
 * polylogarithmic in n.
 *
 * @param dimensions the number of dimensions of the embedding
 * @param grids the number of randomly shifted grids at each level
 * @param growth the ratio between the cell sizes of two consecutive levels
 * @param taskEdges the most edges on which one task runs Dijkstra; a larger graph is reduced first
 */
public record GridSettings(int dimensions, int grids, double growth, int taskEdges)
    implements Serializable {
  public static final GridSettings DEFAULT = new GridSettings(8, 8, 2, 10_000_000);

  public GridSettings withDimensions(int count) {
    return new GridSettings(count, grids, growth, taskEdges);
  }
}
