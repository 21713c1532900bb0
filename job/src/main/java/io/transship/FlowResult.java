package io.transship;

import io.transship.engine.spark.SparkBackend;
import io.transship.result.Findings;
import io.transship.result.OperationResult;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A flow, and the potentials that prove how near the cheapest it is. */
public final class FlowResult extends Result {
  FlowResult(SparkBackend spark, OperationResult result) {
    super(spark, result);
  }

  /** The cost of {@link #flows}; infinite if a limit came before any flow was found. */
  public double cost() {
    return flow().cost();
  }

  /** No flow costs less. */
  public double lowerBound() {
    return flow().lowerBound();
  }

  /** {@code cost / lowerBound - 1}; infinite if there is no bound yet. */
  public double gap() {
    return flow().gap();
  }

  /** {@code src, dst, flow, weight}, and any {@code edge_id}: positive flows, as they travel. */
  public Dataset<Row> flows() {
    return table("flows", "it stopped at a limit before it found one");
  }

  /** {@code id, potential}. Along an arc with no capacity it rises by no more than the weight. */
  public Dataset<Row> potentials() {
    return table("potentials");
  }

  /** {@code id, supply}: what stayed unshipped (positive) or unmet (negative). */
  public Dataset<Row> leftover() {
    return table("leftover", "only a flow found with Unbalanced.PARTIAL has any");
  }

  private Findings.Flow flow() {
    return Objects.requireNonNull(findings().flow());
  }
}
