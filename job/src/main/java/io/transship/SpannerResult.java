package io.transship;

import io.transship.operation.Answer;
import io.transship.spark.SparkBackend;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A sparse subgraph. */
public final class SpannerResult extends Result {
  SpannerResult(SparkBackend spark, Answer answer) {
    super(spark, answer);
  }

  /** {@code src, dst, weight}. */
  public Dataset<Row> edges() {
    return table("edges");
  }

  /** No distance in the subgraph is more than this times the true one. */
  public double stretchBound() {
    return answer.number("stretch_bound");
  }
}
