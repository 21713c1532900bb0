package io.transship.cli;

import io.transship.api.InputException;
import io.transship.io.bind.Endpoints;
import io.transship.io.table.ColumnChoices;
import io.transship.io.table.Role;
import io.transship.io.table.Table;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The origins and destinations of a distance table. */
final class EndpointFlags {
  @Option(
      names = "--origins",
      paramLabel = "PATH",
      description = "A table of origins, with the column id.")
  @Nullable String origins;

  @Option(
      names = "--destinations",
      paramLabel = "PATH",
      description = "A table of destinations, likewise.")
  @Nullable String destinations;

  @Option(
      names = "--pairs",
      paramLabel = "PATH",
      description = "In place of both: a table with origin and destination.")
  @Nullable String pairs;

  boolean areGiven() {
    return origins != null || destinations != null || pairs != null;
  }

  Endpoints read(Function<String, Table> open, ColumnChoices columns) {
    if (pairs != null && origins == null && destinations == null) {
      if (columns.get(Role.ID) != null) {
        throw new InputException(
            "--id-column is for --origins and --destinations. In --pairs, name the columns origin"
                + " and destination.");
      }
      return Endpoints.read(open.apply(pairs));
    }
    if (pairs != null || origins == null || destinations == null) {
      throw new InputException("Give either --origins and --destinations, or --pairs.");
    }
    return Endpoints.read(open.apply(origins), open.apply(destinations), columns);
  }
}
