package io.transship.cli;

import io.transship.io.mass.MassOptions;
import io.transship.io.mass.MassReader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read the two inputs of an earth mover's distance. */
final class MassFlags {
  @Option(
      names = "--as",
      paramLabel = "KIND",
      description = "Read tables without a header as a matrix or as points.")
  MassReader.@Nullable Kind kind;

  @Option(
      names = "--from-mass",
      paramLabel = "COL",
      description = "The column of masses in --from. Default: mass, or 1 for each point.")
  @Nullable String fromMass;

  @Option(names = "--to-mass", paramLabel = "COL", description = "Likewise in --to.")
  @Nullable String toMass;

  @Option(
      names = "--id-column",
      paramLabel = "COL",
      description = "The ids of the points in both tables, or none for row numbers.")
  @Nullable String id;

  @Option(
      names = "--coordinate-columns",
      paramLabel = "COL",
      split = ",",
      description =
          "The coordinates in both tables. Default: the numeric columns that are not ids.")
  List<String> coordinates = new ArrayList<>();

  MassOptions options() {
    return new MassOptions(kind, fromMass, toMass, id, coordinates);
  }
}
