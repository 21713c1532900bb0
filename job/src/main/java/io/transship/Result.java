package io.transship;

import io.transship.api.Iteration;
import io.transship.api.Status;
import io.transship.engine.spark.SparkBackend;
import io.transship.io.ReadOptions;
import io.transship.io.result.WriteOptions;
import io.transship.operation.Publisher;
import io.transship.operation.ResultWriter;
import io.transship.result.Findings;
import io.transship.result.OperationResult;
import io.transship.result.PairBlock;
import io.transship.result.SummaryJson;
import io.transship.result.SummaryText;
import io.transship.solve.Settings;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * What a job found. Most results hold nothing on the cluster. The flows of the gradient and boost
 * methods are computed from the cached edges, and can be read until the result is closed.
 */
public abstract class Result implements AutoCloseable {
  private final SparkBackend spark;
  private final OperationResult result;

  Result(SparkBackend spark, OperationResult result) {
    this.spark = spark;
    this.result = result;
  }

  /** Runs an operation, and frees at once whatever its result will not need. */
  static <R extends Result> R of(
      SparkSession session,
      Job<?> job,
      BiFunction<SparkBackend, Settings, OperationResult> operation,
      BiFunction<SparkBackend, OperationResult, R> wrap) {
    Settings settings = job.settings.build();
    SparkBackend spark = new SparkBackend(session);
    boolean needsEdges = false;
    try {
      Publisher publisher = spark.publisher(job.publication);
      OperationResult result = job.withWarnings(settings, () -> operation.apply(spark, settings));
      publisher.publish(result, result.summary(), settings.onWarning());
      ResultWriter.clearCheckpoint(spark, settings, result.summary());
      needsEdges =
          (result.plan() != null && result.plan().implicit() != null)
              || result.tables().containsKey(PairBlock.TABLE);
      return wrap.apply(spark, result);
    } finally {
      if (!needsEdges) {
        spark.close();
      }
    }
  }

  public Status status() {
    return result.summary().status();
  }

  /** How many sweeps over the edges the solve took. */
  public long passes() {
    return result.summary().work().passes();
  }

  /** The bounds after each iteration. */
  public List<Iteration> history() {
    return result.summary().history();
  }

  /** The summary as JSON, with the fields of {@code summary.json}. */
  public String summary() {
    return SummaryJson.text(result.summary());
  }

  /** Writes the tables as Parquet, and the summary, whole or not at all. */
  public void write(String folder, boolean overwrite) {
    ResultWriter.to(spark, folder, new WriteOptions(false, false, overwrite))
        .write(result, ReadOptions.DETECT, warning -> {});
  }

  @Override
  public void close() {
    spark.close();
  }

  @Override
  public String toString() {
    return SummaryText.of(result.summary());
  }

  final Findings findings() {
    return result.summary().findings();
  }

  final Dataset<Row> table(String name, String ifAbsent) {
    if (!result.tables().containsKey(name)) {
      throw new IllegalStateException("This result has no " + name + ": " + ifAbsent + ".");
    }
    return spark.frame(result, name);
  }

  final Dataset<Row> table(String name) {
    return spark.frame(result, name);
  }
}
