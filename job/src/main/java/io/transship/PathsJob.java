package io.transship;

import io.transship.operation.PathsOperation;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Shortest paths from one or more sources, to be set up and run. */
public final class PathsJob extends EdgeJob<PathsJob> {
  private final Dataset<Row> edges;
  private final List<Object> sources = new ArrayList<>();
  private final List<Object> targets = new ArrayList<>();

  PathsJob(Dataset<Row> edges) {
    this.edges = edges;
  }

  /** Adds sources, by id. Each vertex is measured from the nearest. */
  public PathsJob from(Object... ids) {
    sources.addAll(List.of(ids));
    return this;
  }

  /** Adds targets, by id, whose routes are to be listed. */
  public PathsJob to(Object... ids) {
    targets.addAll(List.of(ids));
    return this;
  }

  /** Begins from the routes written in a folder, when some weights have changed. */
  public PathsJob warmStart(String folder) {
    settings.warmStart(folder);
    return this;
  }

  public PathsResult run() {
    return Result.of(
        edges.sparkSession(),
        this,
        (spark, built) ->
            PathsOperation.run(spark, spark.edges(edges), columns(), sources, targets, built),
        PathsResult::new);
  }
}
