package io.transship;

import io.transship.api.Unbalanced;
import io.transship.engine.spark.SparkBackend;
import io.transship.io.bind.SupplyTables;
import io.transship.io.table.ColumnChoices;
import io.transship.io.table.Role;
import io.transship.io.table.Table;
import io.transship.operation.Backend;
import io.transship.operation.FlowOperation;
import io.transship.result.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A minimum-cost flow or a transport problem, to be set up and run. */
public final class FlowJob extends PlanJob<FlowJob> {
  private final SparkSession session;
  private final Function<SparkBackend, Backend.EdgeInput> edges;
  private final List<Dataset<Row>> supplies = new ArrayList<>();
  private ColumnChoices supplyColumns = ColumnChoices.DETECT;

  FlowJob(
      Operation operation, SparkSession session, Function<SparkBackend, Backend.EdgeInput> edges) {
    super(operation);
    this.session = session;
    this.edges = edges;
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

  /** The column of the cost of each unit left unshipped or unmet, or {@code "none"}. */
  public FlowJob penaltyColumn(String column) {
    supplyColumns = supplyColumns.with(Role.PENALTY, column);
    return this;
  }

  /** The column of the most that may enter each vertex, or {@code "none"}. */
  public FlowJob throughputColumn(String column) {
    supplyColumns = supplyColumns.with(Role.THROUGHPUT, column);
    return this;
  }

  /** Takes the weights for profits, and earns the most. */
  public FlowJob maximize() {
    options.maximize(true);
    return this;
  }

  /** What to do if total supply and total demand differ. By default that is refused. */
  public FlowJob unbalanced(Unbalanced rule) {
    options.unbalanced(rule);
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
   * @throws InfeasibleException if no flow meets the supplies, or a cycle pays without limit. With
   *     groups, that is a status
   */
  public FlowResult run() {
    return Result.of(
        session,
        this,
        (spark, built) ->
            FlowOperation.run(
                spark, edges.apply(spark), columns(), supplyTables(spark), options.build(), built),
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
