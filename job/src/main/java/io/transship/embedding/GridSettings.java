package io.transship.embedding;

import java.io.Serializable;

/**
 * The counts that Li's paper makes polylogarithmic, as parameters.
 *
 * @param dimensions of the embedding
 * @param grids randomly shifted grids at each level
 * @param growth the ratio between the cell sizes of two levels
 * @param taskEdges the largest graph on which one task runs Dijkstra; a larger one is reduced first
 */
public record GridSettings(int dimensions, int grids, double growth, int taskEdges)
    implements Serializable {
  public static final GridSettings DEFAULT = new GridSettings(8, 8, 2, 10_000_000);

  public GridSettings withDimensions(int count) {
    return new GridSettings(count, grids, growth, taskEdges);
  }
}
