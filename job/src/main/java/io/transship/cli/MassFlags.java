package io.transship.cli;

import io.transship.io.mass.MassReader;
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

  MassReader fromReader() {
    return new MassReader(kind, fromMass, toMass);
  }

  MassReader toReader() {
    return new MassReader(kind, toMass, fromMass);
  }
}
