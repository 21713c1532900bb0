package io.transship.cli;

import io.transship.io.ReadOptions;
import io.transship.io.bind.SupplyTables;
import io.transship.io.table.ColumnChoices;
import io.transship.io.table.Role;
import io.transship.operation.Backend;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The tables of supplies, and their columns. */
final class SupplyFlags {
  @Option(
      names = "--supplies",
      paramLabel = "PATH",
      description =
          "Table with id, and supply (positive ships out) or demand. May be repeated, and the"
              + " tables add up. DIMACS .min and .asn need none.")
  List<String> paths = new ArrayList<>();

  @Option(names = "--id-column", paramLabel = "COL", description = "The vertices in --supplies.")
  @Nullable String id;

  @Option(names = "--supply-column", paramLabel = "COL", description = "What ships out, or none.")
  @Nullable String supply;

  @Option(names = "--demand-column", paramLabel = "COL", description = "What is taken in, or none.")
  @Nullable String demand;

  @Option(
      names = "--penalty-column",
      paramLabel = "COL",
      description = "The cost of each unit left unshipped or unmet, or none.")
  @Nullable String penalty;

  @Option(
      names = "--throughput-column",
      paramLabel = "COL",
      description = "The most that may enter a vertex, or none.")
  @Nullable String throughput;

  SupplyTables tables(Backend backend, ReadOptions read) {
    return new SupplyTables(
        paths.stream().map(path -> backend.table(path, read.forCompanion())).toList(),
        ColumnChoices.DETECT
            .with(Role.ID, id)
            .with(Role.SUPPLY, supply)
            .with(Role.DEMAND, demand)
            .with(Role.PENALTY, penalty)
            .with(Role.THROUGHPUT, throughput));
  }
}
