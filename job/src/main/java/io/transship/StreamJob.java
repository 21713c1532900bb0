package io.transship;

import io.transship.api.InputException;
import io.transship.api.Unbalanced;
import io.transship.engine.memory.MemoryBackend;
import io.transship.engine.stream.StreamBackend;
import io.transship.io.ReadOptions;
import io.transship.io.bind.Endpoints;
import io.transship.io.bind.SupplyTables;
import io.transship.io.mass.MassOptions;
import io.transship.io.result.WriteOptions;
import io.transship.io.table.ColumnChoices;
import io.transship.io.table.Role;
import io.transship.operation.Backend;
import io.transship.operation.DistanceRequest;
import io.transship.operation.FlowOptions;
import io.transship.operation.ResultWriter;
import io.transship.result.Findings;
import io.transship.result.Operation;
import io.transship.result.OperationResult;
import io.transship.result.Summary;
import io.transship.result.SummaryJson;
import io.transship.solve.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An operation without Spark, to be set up and run. */
public final class StreamJob extends PlanJob<StreamJob> {
  private final Steps steps;
  private final List<Path> supplies = new ArrayList<>();
  private ColumnChoices supplyColumns = ColumnChoices.DETECT;
  private MassOptions masses = MassOptions.DETECT;
  private @Nullable Integer nearest;
  private @Nullable Double within;
  private boolean overwrite;
  private boolean inMemory;

  interface Steps {
    OperationResult run(Backend backend, StreamJob job, Settings settings);
  }

  StreamJob(Operation operation, Steps steps) {
    super(operation);
    this.steps = steps;
  }

  /** For a flow, adds another table of supplies. The tables add up. */
  public StreamJob supplies(Path more) {
    supplies.add(more);
    return this;
  }

  /**
   * The column of the ids in the supplies, in both tables of points, or in the origins and
   * destinations.
   */
  public StreamJob idColumn(String column) {
    supplyColumns = supplyColumns.with(Role.ID, column);
    masses = masses.withId(column);
    return this;
  }

  /** The column of the amounts that are shipped out, or {@code "none"}. */
  public StreamJob supplyColumn(String column) {
    supplyColumns = supplyColumns.with(Role.SUPPLY, column);
    return this;
  }

  /** The column of the amounts that are taken in, or {@code "none"}. */
  public StreamJob demandColumn(String column) {
    supplyColumns = supplyColumns.with(Role.DEMAND, column);
    return this;
  }

  /** The column of the cost of each unit left unshipped or unmet, or {@code "none"}. */
  public StreamJob penaltyColumn(String column) {
    supplyColumns = supplyColumns.with(Role.PENALTY, column);
    return this;
  }

  /** The column of the most that may enter each vertex, or {@code "none"}. */
  public StreamJob throughputColumn(String column) {
    supplyColumns = supplyColumns.with(Role.THROUGHPUT, column);
    return this;
  }

  /** Takes the weights for profits, and earns the most. */
  public StreamJob maximize() {
    options.maximize(true);
    return this;
  }

  /** For a flow or a transport problem: what to do if not all can be shipped. */
  public StreamJob unbalanced(Unbalanced rule) {
    options.unbalanced(rule);
    return this;
  }

  /** The columns of the coordinates in both tables of points. */
  public StreamJob coordinateColumns(String... columns) {
    masses = masses.withCoordinates(List.of(columns));
    return this;
  }

  /** The column of the masses in the first table of points. */
  public StreamJob fromMass(String column) {
    masses = masses.withMasses(column, masses.toMass());
    return this;
  }

  /** The column of the masses in the second table of points. */
  public StreamJob toMass(String column) {
    masses = masses.withMasses(masses.fromMass(), column);
    return this;
  }

  /** For distances: keeps only this many destinations of each origin, the nearest first. */
  public StreamJob nearest(int count) {
    nearest = count;
    return this;
  }

  /** For distances: keeps only the pairs that are at most this far apart. */
  public StreamJob within(double distance) {
    within = distance;
    return this;
  }

  /** Reads the edges once and solves on all cores, which is much faster if they fit in memory. */
  public StreamJob inMemory() {
    inMemory = true;
    return this;
  }

  /** Lets the result replace an earlier one, once it is whole. */
  public StreamJob overwrite() {
    overwrite = true;
    return this;
  }

  /** Solves, and writes the tables and the summary whole or not at all. */
  public StreamResult writeTo(Path folder) {
    try (Backend backend = inMemory ? new MemoryBackend() : new StreamBackend()) {
      return writeTo(folder, backend);
    }
  }

  SupplyTables supplyTables(Backend backend) {
    return new SupplyTables(
        supplies.stream().map(path -> backend.table(path.toString(), ReadOptions.DETECT)).toList(),
        supplyColumns);
  }

  ColumnChoices endColumns() {
    return ColumnChoices.DETECT.with(Role.ID, supplyColumns.get(Role.ID));
  }

  DistanceRequest request(Endpoints ends) {
    return new DistanceRequest(ends, nearest, within);
  }

  MassOptions masses() {
    return masses;
  }

  private StreamResult writeTo(Path folder, Backend backend) {
    ResultWriter writer =
        ResultWriter.to(backend, folder.toString(), new WriteOptions(true, false, overwrite))
            .checked();
    FlowOptions planning = options.build();
    if (!planning.operation().isFlow()
        && !planning.equals(new FlowOptions.Builder(planning.operation()).build())) {
      throw new InputException(
          "Only flow, transport and maxflow take planning options such as groupBy and maximize.");
    }
    if (planning.operation() != Operation.DISTANCES && (nearest != null || within != null)) {
      throw new InputException("Only distances takes nearest and within.");
    }
    // These engines have no catalog, so this refuses any table to publish.
    backend.publisher(publication);
    Settings built = settings.build();
    Summary summary =
        writer.write(
            withWarnings(built, () -> steps.run(backend, this, built)),
            ReadOptions.DETECT,
            built.onWarning());
    ResultWriter.clearCheckpoint(backend, built, summary);
    Findings.Flow flow = summary.findings().flow();
    return new StreamResult(
        summary.status(),
        flow == null ? Double.NaN : flow.cost(),
        flow == null ? Double.NaN : flow.lowerBound(),
        summary.findings().gap(),
        SummaryJson.text(summary));
  }
}
