package io.transship.bench;

import org.apache.spark.sql.SparkSession;

/**
 * Reads and writes what the README's example does, and solves nothing: {@code edges supplies out}.
 */
public final class PlainSparkJob {
  private PlainSparkJob() {}

  public static void main(String[] args) {
    SparkSession spark = Results.spark().getOrCreate();
    for (int table = 0; table < 2; table++) {
      spark
          .read()
          .option("header", true)
          .csv(args[table])
          .write()
          .mode("overwrite")
          .parquet(args[2] + "/" + table);
    }
    spark.stop();
  }
}
