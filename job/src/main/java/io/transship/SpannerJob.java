package io.transship;

import io.transship.api.SpannerKind;
import io.transship.operation.SpannerOperation;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** A spanner of an undirected graph, to be set up and run. */
public final class SpannerJob extends EdgeJob<SpannerJob> {
  private final Dataset<Row> edges;
  private SpannerKind kind = SpannerKind.BASWANA_SEN;
  private @Nullable Double stretch;

  SpannerJob(Dataset<Row> edges) {
    this.edges = edges;
  }

  public SpannerJob kind(SpannerKind construction) {
    kind = construction;
    return this;
  }

  /** The most that any distance may grow by. */
  public SpannerJob stretch(double factor) {
    stretch = factor;
    return this;
  }

  public SpannerResult run() {
    return Result.of(
        edges.sparkSession(),
        this,
        (spark, built) ->
            SpannerOperation.run(spark, spark.edges(edges), columns(), kind, stretch, built),
        SpannerResult::new);
  }
}
