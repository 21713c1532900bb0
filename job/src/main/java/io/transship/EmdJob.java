package io.transship;

import io.transship.api.Metric;
import io.transship.api.Unbalanced;
import io.transship.engine.spark.SparkBackend;
import io.transship.io.mass.MassOptions;
import io.transship.io.mass.MassReader;
import io.transship.io.mass.Masses;
import io.transship.operation.EmdOperation;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** An earth mover's distance, to be set up and run. */
public final class EmdJob extends Job<EmdJob> {
  private final SparkSession session;
  private final BiFunction<SparkBackend, MassReader, Masses> from;
  private final BiFunction<SparkBackend, MassReader, Masses> to;
  private MassOptions masses = MassOptions.DETECT;
  private @Nullable Metric metric;
  private Unbalanced unbalanced = Unbalanced.REFUSE;

  EmdJob(
      SparkSession session,
      BiFunction<SparkBackend, MassReader, Masses> from,
      BiFunction<SparkBackend, MassReader, Masses> to) {
    this.session = session;
    this.from = from;
    this.to = to;
  }

  /** By default l1 for pictures and matrices, and l2 for points. */
  public EmdJob metric(Metric distance) {
    metric = distance;
    return this;
  }

  /** The column of the ids in both tables of points, or {@code "none"} for row numbers. */
  public EmdJob idColumn(String column) {
    masses = masses.withId(column);
    return this;
  }

  /** The columns of the coordinates in both tables of points. */
  public EmdJob coordinateColumns(String... columns) {
    masses = masses.withCoordinates(List.of(columns));
    return this;
  }

  /** The column of the masses in the first table of points. */
  public EmdJob fromMass(String column) {
    masses = masses.withMasses(column, masses.toMass());
    return this;
  }

  /** The column of the masses in the second table of points. */
  public EmdJob toMass(String column) {
    masses = masses.withMasses(masses.fromMass(), column);
    return this;
  }

  /** What to do if the two totals differ. By default that is refused. */
  public EmdJob unbalanced(Unbalanced rule) {
    unbalanced = rule;
    return this;
  }

  /** The distance is the result's cost, and the plan its flows. */
  public FlowResult run() {
    return Result.of(
        session,
        this,
        (spark, built) ->
            EmdOperation.run(
                spark,
                () -> from.apply(spark, masses.fromReader()),
                () -> to.apply(spark, masses.toReader()),
                metric,
                unbalanced,
                built),
        FlowResult::new);
  }
}
