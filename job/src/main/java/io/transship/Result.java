package io.transship;

import io.transship.api.Iteration;
import io.transship.api.Status;
import io.transship.io.result.ResultFolder;
import io.transship.io.result.WriteOptions;
import io.transship.method.Settings;
import io.transship.operation.Answer;
import io.transship.operation.Verdict;
import io.transship.spark.SparkBackend;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * What a job found. Most results hold nothing on the cluster. The flows of the gradient and boost
 * methods are computed from the cached edges, and can be read until the result is closed.
 */
public abstract class Result implements AutoCloseable {
  private final SparkBackend spark;
  final Answer answer;

  Result(SparkBackend spark, Answer answer) {
    this.spark = spark;
    this.answer = answer;
  }

  /** Runs an operation, and frees at once whatever its result will not need. */
  static <R extends Result> R of(
      SparkSession session,
      Settings settings,
      Function<SparkBackend, Answer> operation,
      BiFunction<SparkBackend, Answer, R> wrap) {
    SparkBackend spark = new SparkBackend(session);
    boolean needsEdges = false;
    try {
      Answer answer = operation.apply(spark);
      answer.clearCheckpoint(spark, settings);
      needsEdges = answer.plan() != null && answer.plan().spread() != null;
      return wrap.apply(spark, answer);
    } finally {
      if (!needsEdges) {
        spark.close();
      }
    }
  }

  public Status status() {
    return answer.status();
  }

  /** How many sweeps over the edges the solve took. */
  public long passes() {
    return (long) answer.number("passes");
  }

  /** The bounds after each iteration. */
  public List<Iteration> history() {
    return answer.history();
  }

  /** The summary as JSON, with the fields of {@code summary.json}. */
  public String summary() {
    return ResultFolder.toJson(answer.summary());
  }

  /** Writes the tables as Parquet, and the summary, whole or not at all. */
  public void write(String folder, boolean overwrite) {
    answer.publish(
        spark,
        new ResultFolder(spark.storage(folder), folder),
        new WriteOptions(false, false, overwrite),
        warning -> {});
  }

  @Override
  public void close() {
    spark.close();
  }

  @Override
  public String toString() {
    return Verdict.of(answer.summary());
  }

  final Dataset<Row> table(String name, String ifAbsent) {
    if (!answer.tables().containsKey(name)) {
      throw new IllegalStateException("This result has no " + name + ": " + ifAbsent + ".");
    }
    return spark.frame(answer, name);
  }

  final Dataset<Row> table(String name) {
    return spark.frame(answer, name);
  }
}
