package io.transship.bench;

import com.google.gson.Gson;
import java.util.Map;
import org.apache.spark.sql.SparkSession;

/** What the benchmark programs share. Each prints its results as lines of JSON. */
final class Results {
  private Results() {}

  static void print(Map<String, Object> fields) {
    System.out.println(new Gson().toJson(fields));
  }

  static double secondsSince(long startNanos) {
    return (double) (System.nanoTime() - startNanos) / 1e9;
  }

  /** A local session with Spark's default settings, on loopback. */
  static SparkSession.Builder spark() {
    return SparkSession.builder().master("local[*]").config("spark.driver.host", "127.0.0.1");
  }
}
