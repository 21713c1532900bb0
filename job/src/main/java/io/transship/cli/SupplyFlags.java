package io.transship.cli;

import io.transship.io.table.ColumnChoices;
import io.transship.io.table.Role;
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

  ColumnChoices columns() {
    return ColumnChoices.DETECT
        .with(Role.ID, id)
        .with(Role.SUPPLY, supply)
        .with(Role.DEMAND, demand);
  }
}
