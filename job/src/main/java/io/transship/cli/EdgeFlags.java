package io.transship.cli;

import io.transship.api.InputException;
import io.transship.io.bind.EdgeOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The edge table, its columns and its direction. */
final class EdgeFlags {
  @Option(
      names = "--edges",
      required = true,
      paramLabel = "PATH",
      description = "Edge table with src, dst and weight: a file, a folder or table:NAME.")
  String path;

  @Option(
      names = "--directed",
      description = "Read each row as a one-way arc. Tables are undirected by default.")
  boolean directed;

  @Option(
      names = "--undirected",
      description = "Let every edge be used both ways, at its lighter weight.")
  boolean undirected;

  @Mixin ColumnFlags columns;

  EdgeOptions options() {
    if (directed && undirected) {
      throw new InputException("Give --directed or --undirected, not both.");
    }
    return columns
        .options()
        .withDirected((directed || undirected) ? Boolean.valueOf(directed) : null);
  }
}
