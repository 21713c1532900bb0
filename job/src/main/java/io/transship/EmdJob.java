package io.transship;

import io.transship.api.Metric;
import io.transship.api.Unbalanced;
import io.transship.engine.spark.SparkBackend;
import io.transship.io.mass.Masses;
import io.transship.operation.EmdOperation;
import java.util.function.Function;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** An earth mover's distance, to be set up and run. */
public final class EmdJob extends Job<EmdJob> {
  private final SparkSession session;
  private final Function<SparkBackend, Masses> from;
  private final Function<SparkBackend, Masses> to;
  private @Nullable Metric metric;
  private Unbalanced unbalanced = Unbalanced.REFUSE;

  EmdJob(
      SparkSession session,
      Function<SparkBackend, Masses> from,
      Function<SparkBackend, Masses> to) {
    this.session = session;
    this.from = from;
    this.to = to;
  }

  /** By default l1 for pictures and matrices, and l2 for points. */
  public EmdJob metric(Metric distance) {
    metric = distance;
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
        settings.build(),
        (spark, built) ->
            EmdOperation.run(
                spark, () -> from.apply(spark), () -> to.apply(spark), metric, unbalanced, built),
        FlowResult::new);
  }
}
