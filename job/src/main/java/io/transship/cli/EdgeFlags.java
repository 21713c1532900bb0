package io.transship.cli;

import io.transship.api.InputException;
import io.transship.io.bind.EdgeOptions;
import org.jspecify.annotations.Nullable;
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

  @Option(names = "--src-column", paramLabel = "COL", description = "A name, or a position from 1.")
  @Nullable String src;

  @Option(names = "--dst-column", paramLabel = "COL", description = "Likewise.")
  @Nullable String dst;

  @Option(
      names = "--weight-column",
      paramLabel = "COL",
      description = "Likewise; or none, for a weight of 1 on every edge.")
  @Nullable String weight;

  EdgeOptions options() {
    if (directed && undirected) {
      throw new InputException("Give --directed or --undirected, not both.");
    }
    return new EdgeOptions(
        src, dst, weight, (directed || undirected) ? Boolean.valueOf(directed) : null);
  }
}
