package io.transship.engine.spark;

import io.delta.sql.DeltaSparkSessionExtension;
import io.transship.testing.DyingFileSystem;
import io.transship.testing.SharedSpark;
import java.nio.file.Path;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Publishing to Delta, which takes over Spark's own catalog and so needs a session to itself. */
@Tag("full")
class DeltaPublishTest extends PublishContract {
  @TempDir static Path warehouse;
  private static SparkSession spark;

  @BeforeAll
  static void openSession() {
    SparkSession shared = SharedSpark.session();
    shared
        .sparkContext()
        .hadoopConfiguration()
        .set("fs.dying.impl", DyingFileSystem.class.getName());
    // Of Delta's ways to commit, this one needs only a file system that can rename.
    SparkEnv.get().conf().set("spark.delta.logStore.dying.impl", "io.delta.storage.AzureLogStore");
    SparkSession.clearDefaultSession();
    SparkSession.clearActiveSession();
    spark =
        SparkSession.builder()
            .withExtensions(new DeltaSparkSessionExtension())
            .config(
                "spark.sql.catalog.spark_catalog",
                "org.apache.spark.sql.delta.catalog.DeltaCatalog")
            .config("spark.databricks.delta.snapshotPartitions", 1)
            .getOrCreate();
    spark.sql("CREATE NAMESPACE plans LOCATION 'dying://" + warehouse + "'");
  }

  @AfterAll
  static void returnToTheSharedSession() {
    SparkSession.setDefaultSession(SharedSpark.session());
    SparkSession.setActiveSession(SharedSpark.session());
  }

  @Override
  SparkSession spark() {
    return spark;
  }

  @Override
  String table(String name) {
    return "plans." + name;
  }

  @Override
  String format() {
    return "delta";
  }

  @Test
  void aTableOfPlainFilesIsRefused() {
    spark.sql("CREATE TABLE plans.plain (src STRING) USING parquet");

    assertRefusedBeforeTheSolve(ship(1, "plans.plain", "mon"), "cannot be replaced in one commit");
  }
}
