package io.transship.cli;

import io.transship.io.bind.EdgeOptions;
import io.transship.io.table.Role;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The columns of an edge table. */
final class ColumnFlags {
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
      description = "The ids to pass on to flows/ or routes/, or none.")
  @Nullable String edgeId;

  EdgeOptions options() {
    return EdgeOptions.DETECT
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
