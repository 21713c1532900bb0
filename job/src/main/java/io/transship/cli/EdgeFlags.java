package io.transship.cli;

import io.transship.api.InputException;
import io.transship.io.bind.EdgeOptions;
import io.transship.io.table.Role;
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

  @Option(names = "--dst-column", paramLabel = "COL", description = "The other end, likewise.")
  @Nullable String dst;

  @Option(
      names = "--weight-column",
      paramLabel = "COL",
      description = "Likewise; or none, for a weight of 1 on every edge.")
  @Nullable String weight;

  @Option(
      names = "--reverse-weight-column",
      paramLabel = "COL",
      description = "The cost from dst to src, or none.")
  @Nullable String reverseWeight;

  @Option(
      names = "--oneway-column",
      paramLabel = "COL",
      description = "True for an arc, -1 for its reverse, and false for two-way; or none.")
  @Nullable String oneway;

  @Option(
      names = "--capacity-column",
      paramLabel = "COL",
      description = "For flow: the most on each edge, or none.")
  @Nullable String capacity;

  @Option(
      names = "--reverse-capacity-column",
      paramLabel = "COL",
      description = "For flow: the most from dst to src, or none.")
  @Nullable String reverseCapacity;

  @Option(
      names = "--min-flow-column",
      paramLabel = "COL",
      description = "For flow: the least on each arc, or none.")
  @Nullable String minFlow;

  @Option(
      names = "--edge-id-column",
      paramLabel = "COL",
      description = "For flow: the ids to pass on to flows/, or none.")
  @Nullable String edgeId;

  EdgeOptions options() {
    if (directed && undirected) {
      throw new InputException("Give --directed or --undirected, not both.");
    }
    return EdgeOptions.DETECT
        .withDirected((directed || undirected) ? Boolean.valueOf(directed) : null)
        .with(Role.SRC, src)
        .with(Role.DST, dst)
        .with(Role.WEIGHT, weight)
        .with(Role.REVERSE_WEIGHT, reverseWeight)
        .with(Role.ONEWAY, oneway)
        .with(Role.CAPACITY, capacity)
        .with(Role.REVERSE_CAPACITY, reverseCapacity)
        .with(Role.MIN_FLOW, minFlow)
        .with(Role.EDGE_ID, edgeId);
  }
}
