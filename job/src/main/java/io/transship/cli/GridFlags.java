package io.transship.cli;

import io.transship.embedding.GridSettings;
import io.transship.operation.SettingsRules;
import picocli.CommandLine.Option;

/** The settings of Li's method: the dimensions of its embedding, and its grids. */
final class GridFlags {
  @Option(
      names = "--dimensions",
      paramLabel = "K",
      description = "For sherman and --oracle grid: dimensions of the embedding. Default: 8.")
  int dimensions = GridSettings.DEFAULT.dimensions();

  @Option(
      names = "--grids",
      paramLabel = "N",
      description = "Likewise: shifted grids at each level. Default: 8.")
  int grids = GridSettings.DEFAULT.grids();

  @Option(
      names = "--cell-growth",
      paramLabel = "X",
      description = "Likewise: how cells grow from level to level. Default: 2.")
  double growth = GridSettings.DEFAULT.growth();

  @Option(
      names = "--recursion-base",
      paramLabel = "N",
      description = "Likewise: recurse until N edges are left. Default: no recursion.")
  int recursionBase = GridSettings.DEFAULT.recursionBase();

  GridSettings settings() {
    return SettingsRules.checked(new GridSettings(dimensions, grids, growth, recursionBase));
  }
}
