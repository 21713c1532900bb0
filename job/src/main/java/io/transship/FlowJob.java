package io.transship;

import io.transship.api.Unbalanced;
import io.transship.engine.spark.SparkBackend;
import io.transship.io.bind.SupplyTables;
import io.transship.io.table.ColumnChoices;
import io.transship.io.table.Role;
import io.transship.io.table.Table;
import io.transship.operation.FlowOperation;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A minimum-cost flow, to be set up and run. */
public final class FlowJob extends EdgeJob<FlowJob> {
  private final Dataset<Row> edges;
  private final List<Dataset<Row>> supplies = new ArrayList<>();
  private ColumnChoices supplyColumns = ColumnChoices.DETECT;
  private Unbalanced unbalanced = Unbalanced.REFUSE;

  FlowJob(Dataset<Row> edges, Dataset<Row> supplies) {
    this.edges = edges;
    this.supplies.add(supplies);
  }

  /** Adds another table of supplies. The tables add up, as with plants and customers. */
  public FlowJob supplies(Dataset<Row> more) {
    supplies.add(more);
    return this;
  }

  /** The column of the supplies that names the vertices. */
  public FlowJob idColumn(String column) {
    supplyColumns = supplyColumns.with(Role.ID, column);
    return this;
  }

  /** The column of the amounts that are shipped out, or {@code "none"}. */
  public FlowJob supplyColumn(String column) {
    supplyColumns = supplyColumns.with(Role.SUPPLY, column);
    return this;
  }

  /** The column of the amounts that are taken in, or {@code "none"}. */
  public FlowJob demandColumn(String column) {
    supplyColumns = supplyColumns.with(Role.DEMAND, column);
    return this;
  }

  /** What to do if total supply and total demand differ. By default that is refused. */
  public FlowJob unbalanced(Unbalanced rule) {
    unbalanced = rule;
    return this;
  }

  /** Begins from the flow written in a folder, when supplies or some weights have changed. */
  public FlowJob warmStart(String folder) {
    settings.warmStart(folder);
    return this;
  }

  /**
   * Solves the problem.
   *
   * @throws InfeasibleException if no flow meets the supplies
   */
  public FlowResult run() {
    return Result.of(
        edges.sparkSession(),
        this,
        (spark, built) ->
            FlowOperation.run(
                spark, spark.edges(edges), columns(), supplyTables(spark), unbalanced, built),
        FlowResult::new);
  }

  private SupplyTables supplyTables(SparkBackend spark) {
    List<Table> tables = new ArrayList<>();
    for (Dataset<Row> table : supplies) {
      tables.add(
          spark.table(table, tables.isEmpty() ? "supplies" : "supplies " + (tables.size() + 1)));
    }
    return new SupplyTables(tables, supplyColumns);
  }
}
