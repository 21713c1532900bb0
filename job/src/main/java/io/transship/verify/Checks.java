package io.transship.verify;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** SQL over named tables, and the list of what it found wrong. */
final class Checks implements AutoCloseable {
  private final SparkSession spark;
  private final String suffix = "_" + UUID.randomUUID().toString().replace("-", "");
  private final List<String> views = new ArrayList<>();
  private final List<String> violations = new ArrayList<>();

  Checks(SparkSession spark) {
    this.spark = spark;
  }

  /**
   * Makes a table available to queries as {@code $name}. Its plan is cut off behind its rows, or
   * Spark would spend longer on planning the later queries than on running them.
   */
  void table(String name, Dataset<Row> table) {
    spark
        .createDataFrame(table.javaRDD(), table.schema())
        .cache()
        .createOrReplaceTempView(name + suffix);
    views.add(name + suffix);
  }

  void table(String name, String query) {
    table(name, sql(query));
  }

  private Dataset<Row> sql(String query) {
    return spark.sql(query.replaceAll("\\$(\\w+)", "$1" + suffix));
  }

  /** The one value of a query; 0 for the sum of no rows. */
  double number(String query) {
    Object value = sql(query).first().get(0);
    return value == null ? 0 : ((Number) value).doubleValue();
  }

  /** Every row of the query breaks the rule. */
  void expectNone(String rule, String query) {
    Dataset<Row> offenders = sql(query);
    List<Row> first = offenders.takeAsList(1);
    if (!first.isEmpty()) {
      String[] names = offenders.columns();
      String example =
          IntStream.range(0, names.length)
              .mapToObj(c -> names[c] + " = " + first.get(0).get(c))
              .collect(Collectors.joining(", "));
      violations.add(rule + ": " + offenders.count() + " found, such as " + example);
    }
  }

  void expect(boolean holds, String otherwise) {
    if (!holds) {
      violations.add(otherwise);
    }
  }

  /** The gap must be no worse than the summary says, and than epsilon if it claims that. */
  void expectGap(double gap, JsonObject summary) {
    double claimed =
        summary.get("gap").isJsonNull()
            ? Double.POSITIVE_INFINITY
            : summary.get("gap").getAsDouble();
    if (summary.get("status").getAsString().equals("certified")) {
      claimed = Math.min(claimed, Math.max(summary.get("epsilon").getAsDouble(), 1e-9));
    }
    expect(
        gap <= claimed + 1e-9 * (1 + claimed),
        "The gap is " + gap + ", but the summary claims at most " + claimed);
  }

  List<String> violations() {
    return List.copyOf(violations);
  }

  @Override
  public void close() {
    for (int i = views.size() - 1; i >= 0; i--) {
      spark.catalog().dropTempView(views.get(i));
    }
  }
}
