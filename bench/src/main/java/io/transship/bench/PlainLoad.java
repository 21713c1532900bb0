package io.transship.bench;

import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The time that plain Spark takes to read, repartition and cache a Parquet table of edges. */
public final class PlainLoad {
  private PlainLoad() {}

  public static void main(String[] args) {
    SparkSession spark =
        Results.spark()
            .config("spark.ui.enabled", "false")
            .config("spark.sql.shuffle.partitions", args[1])
            .getOrCreate();
    long start = System.nanoTime();
    Dataset<Row> edges = spark.read().parquet(args[0]);
    long rows = edges.repartition(edges.col("src")).cache().count();
    Results.print(Map.of("rows", rows, "read", Results.secondsSince(start)));
    spark.stop();
  }
}
