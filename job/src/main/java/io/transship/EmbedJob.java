package io.transship;

import io.transship.operation.EmbedOperation;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** An embedding of an undirected graph, to be set up and run. */
public final class EmbedJob extends EdgeJob<EmbedJob> {
  private final Dataset<Row> edges;

  EmbedJob(Dataset<Row> edges) {
    this.edges = edges;
    dimensions(EmbedOperation.DEFAULT_DIMENSIONS);
  }

  public EmbedResult run() {
    return Result.of(
        edges.sparkSession(),
        this,
        (spark, built) -> EmbedOperation.run(spark, spark.edges(edges), columns(), built),
        EmbedResult::new);
  }
}
