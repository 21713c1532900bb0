package io.transship.cli;

import io.transship.engine.spark.CatalogTable;
import io.transship.operation.Publication;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where and how Spark runs. */
final class SparkFlags {
  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Spark master. Default: spark-submit's, or all local cores.")
  @Nullable String master;

  @Option(
      names = "--conf",
      paramLabel = "KEY=VALUE",
      description = "A Spark setting. May be repeated.")
  Map<String, String> settings = new LinkedHashMap<>();

  @Option(names = "--verbose", description = "Show Spark's own logging.")
  boolean verbose;

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  /** Whether the command publishes to a table of Spark's session catalog. */
  boolean publishesToSessionCatalog(Predicate<String> isSet) {
    OptionSpec publish = command.commandLine().getCommandSpec().findOption("--publish");
    return publish != null
        && Publication.parse(publish.originalStringValues(), List.of()).targets().stream()
            .anyMatch(target -> CatalogTable.isInSessionCatalog(target.name(), isSet));
  }

  /** Whether the command reads a table of Spark's catalog, by table:NAME or by --format table. */
  boolean readsCatalog() {
    return command.commandLine().getCommandSpec().options().stream()
        .flatMap(option -> option.originalStringValues().stream())
        .anyMatch(value -> value.startsWith("table:") || value.equalsIgnoreCase("table"));
  }
}
