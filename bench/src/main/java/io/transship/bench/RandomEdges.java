package io.transship.bench;

import org.apache.spark.sql.SparkSession;

/** Writes random edges and supplies as Parquet: {@code vertices edges folder}. */
public final class RandomEdges {
  private RandomEdges() {}

  public static void main(String[] args) {
    long n = Long.parseLong(args[0]);
    SparkSession spark = Results.spark().getOrCreate();
    spark
        .range(0, Long.parseLong(args[1]), 1, 16)
        .selectExpr(
            "id % " + n + " AS src",
            "pmod(xxhash64(id), " + n + ") AS dst",
            "1 + pmod(xxhash64(id, 1), 100000) AS weight")
        .write()
        .mode("overwrite")
        .parquet(args[2] + "/edges");
    spark
        .range(n)
        .selectExpr("id", "(1 + id DIV 2 % 100) * (1 - id % 2 * 2) AS supply")
        .write()
        .mode("overwrite")
        .parquet(args[2] + "/supplies");
    spark.stop();
  }
}
