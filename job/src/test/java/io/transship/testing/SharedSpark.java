package io.transship.testing;

import com.holdenkarau.spark.testing.JavaDatasetSuiteBase;
import io.transship.graph.EdgeList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** The one SparkSession of the tests, with spark-testing-base's assertions. */
public final class SharedSpark extends JavaDatasetSuiteBase {
  private static final long serialVersionUID = 1;
  private static SharedSpark suite;

  private SharedSpark() {}

  public static synchronized SharedSpark suite() {
    if (suite == null) {
      suite = new SharedSpark();
      suite.runBefore();
      SparkSession.setDefaultSession(suite.spark());
    }
    return suite;
  }

  public static SparkSession session() {
    return suite().spark();
  }

  /** A DataFrame from a schema and rows. */
  public static Dataset<Row> frame(String schema, Object[]... rows) {
    return session()
        .createDataFrame(
            Stream.of(rows).map(RowFactory::create).toList(), StructType.fromDDL(schema));
  }

  public static Object[] row(Object... cells) {
    return cells;
  }

  public static Dataset<Row> edges(Instance instance) {
    EdgeList edges = instance.edges();
    return frame(
        "src INT, dst INT, weight DOUBLE",
        IntStream.range(0, edges.size())
            .mapToObj(e -> row(edges.tail(e), edges.head(e), edges.forward(e)))
            .toArray(Object[][]::new));
  }

  public static Dataset<Row> supplies(Instance instance) {
    return frame(
        "id INT, supply DOUBLE",
        IntStream.range(0, instance.vertices())
            .mapToObj(v -> row(v, instance.supply()[v]))
            .toArray(Object[][]::new));
  }

  /** Kryo, since it is the serializer that is harder to please. */
  @Override
  public SparkConf conf() {
    return new SparkConf()
        .setMaster("local[2]")
        .setAppName("tests")
        .set("spark.ui.enabled", "false")
        .set("spark.driver.host", "127.0.0.1")
        .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .set("spark.sql.ansi.enabled", "true")
        // On tiny tables, generating code and planning twice take most of a query's time.
        .set("spark.sql.codegen.wholeStage", "false")
        .set("spark.sql.adaptive.enabled", "false")
        .set("spark.sql.shuffle.partitions", "2");
  }

  @Override
  public boolean enableHiveSupport() {
    return false;
  }
}
