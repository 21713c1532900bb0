package io.transship;

import io.transship.engine.spark.SparkBackend;
import io.transship.io.bind.Endpoints;
import io.transship.io.table.ColumnChoices;
import io.transship.io.table.Role;
import io.transship.operation.DistanceRequest;
import io.transship.operation.DistancesOperation;
import java.util.function.BiFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** A table of exact distances, to be set up and run. It takes no method, limit or checkpoint. */
public final class DistancesJob extends EdgeJob<DistancesJob> {
  private final Dataset<Row> edges;
  private final BiFunction<SparkBackend, ColumnChoices, Endpoints> ends;
  private ColumnChoices endColumns = ColumnChoices.DETECT;
  private @Nullable Integer nearest;
  private @Nullable Double within;

  DistancesJob(Dataset<Row> edges, BiFunction<SparkBackend, ColumnChoices, Endpoints> ends) {
    this.edges = edges;
    this.ends = ends;
  }

  /** The column of the vertices in the tables of origins and destinations. */
  public DistancesJob idColumn(String column) {
    endColumns = endColumns.with(Role.ID, column);
    return this;
  }

  /** Keeps only this many destinations of each origin, the nearest first. */
  public DistancesJob nearest(int count) {
    nearest = count;
    return this;
  }

  /** Keeps only the pairs that are at most this far apart. */
  public DistancesJob within(double distance) {
    within = distance;
    return this;
  }

  public DistancesResult run() {
    return Result.of(
        edges.sparkSession(),
        this,
        (spark, built) ->
            DistancesOperation.run(
                spark,
                spark.edges(edges),
                columns(),
                new DistanceRequest(ends.apply(spark, endColumns), nearest, within),
                built),
        DistancesResult::new);
  }
}
