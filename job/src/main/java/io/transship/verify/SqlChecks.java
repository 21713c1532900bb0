package io.transship.verify;

import com.google.gson.JsonObject;
import io.transship.io.frame.BroadcastValue;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * Runs a verifier's checks as Spark SQL queries over named tables, and collects the violations that
 * they find.
 */
final class SqlChecks implements AutoCloseable {
  private static final Pattern TABLE_NAME = Pattern.compile("\\$(\\w+)");

  private final SparkSession spark;
  private final String suffix = "_" + UUID.randomUUID().toString().replace("-", "");
  private final List<String> views = new ArrayList<>();

  /**
   * The temporary view that each table name stands for now. Registering a name again replaces its
   * table.
   */
  private final Map<String, String> viewOf = new HashMap<>();

  private final List<String> violations = new ArrayList<>();
  private final List<BroadcastValue<?>> shared = new ArrayList<>();

  SqlChecks(SparkSession spark) {
    this.spark = spark;
  }

  /**
   * Makes a table available to queries as {@code $name}. It is rebuilt from its RDD to truncate its
   * query plan, or Spark would spend longer on planning the later queries than on running them.
   */
  void table(String name, Dataset<Row> table) {
    register(name, spark.createDataFrame(table.javaRDD(), table.schema()));
  }

  void table(String name, String schema, List<Row> rows) {
    table(name, spark.createDataFrame(rows, StructType.fromDDL(schema)));
  }

  void table(String name, String schema, JavaRDD<Row> rows) {
    register(name, spark.createDataFrame(rows, StructType.fromDDL(schema)));
  }

  void table(String name, String query) {
    table(name, sql(query));
  }

  /** Makes a table of {@code id, component} for the edges that a query lists. */
  void components(String name, String edges) {
    table(name, "id STRING, component STRING", Components.of(sql(edges)).rows());
  }

  /** Broadcasts a value until the checks are closed. */
  <T> BroadcastValue<T> share(T value) {
    BroadcastValue<T> broadcast =
        new BroadcastValue<>(JavaSparkContext.fromSparkContext(spark.sparkContext()), value);
    shared.add(broadcast);
    return broadcast;
  }

  /** The numbers from 0 up to an end, in so many tasks. */
  JavaRDD<Long> range(int end, int tasks) {
    return spark.range(0, end, 1, tasks).javaRDD();
  }

  Dataset<Row> sql(String query) {
    return spark.sql(
        TABLE_NAME
            .matcher(query)
            .replaceAll(name -> viewOf.getOrDefault(name.group(1), name.group(1))));
  }

  /**
   * Sums, over the rows of a query, the first column times the sum of the other columns. Nothing is
   * rounded until the end, since large terms may cancel. Rows with a null, and products that are
   * not finite, are skipped.
   */
  double exactSum(String query) {
    return sql(query).javaRDD().mapPartitions(SqlChecks::exactSum).collect().stream()
        .map(BigDecimal::new)
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .doubleValue();
  }

  private static Iterator<String> exactSum(Iterator<Row> rows) {
    BigDecimal sum = BigDecimal.ZERO;
    while (rows.hasNext()) {
      Row row = rows.next();
      for (int c = 1; !row.anyNull() && c < row.size(); c++) {
        double product = row.getDouble(0) * row.getDouble(c);
        if (product != 0 && Double.isFinite(product)) {
          sum =
              sum.add(new BigDecimal(row.getDouble(0)).multiply(new BigDecimal(row.getDouble(c))));
        }
      }
    }
    return List.of(sum.toString()).iterator();
  }

  private void register(String name, Dataset<Row> table) {
    String view = name + "_" + views.size() + suffix;
    table.cache().createOrReplaceTempView(view);
    views.add(view);
    viewOf.put(name, view);
  }

  /** The single value that a query returns, or 0 if it is null, as the sum of no rows is. */
  double number(String query) {
    Object value = sql(query).first().get(0);
    return value == null ? 0 : ((Number) value).doubleValue();
  }

  /**
   * Records a violation of the rule if the query, which selects the offending rows, returns any.
   */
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

  /**
   * Checks that the recomputed gap is at most the summary's gap and, if the summary says certified,
   * at most epsilon.
   */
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
    shared.forEach(broadcast -> broadcast.destroy(false));
  }
}
