package io.transship.io.frame;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** Sends serialized values from the driver to tasks, whichever serializer the session has. */
public final class ByteArrays {
  private ByteArrays() {}

  /**
   * An RDD with a partition for each array. Only byte arrays are sent, because a session that
   * requires registration with Kryo refuses every class of ours.
   */
  public static JavaRDD<byte[]> parallelize(SparkSession spark, List<byte[]> arrays) {
    return JavaSparkContext.fromSparkContext(spark.sparkContext())
        .parallelize(arrays, Math.max(1, arrays.size()));
  }
}
