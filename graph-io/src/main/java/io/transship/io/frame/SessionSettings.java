package io.transship.io.frame;

import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;
import scala.collection.Iterator;

/** The settings made on a SparkSession, such as the endpoint and keys of an object store. */
final class SessionSettings {
  private SessionSettings() {}

  static Map<String, String> of(SparkSession spark) {
    Map<String, String> settings = new HashMap<>();
    for (Iterator<Tuple2<String, String>> all = spark.conf().getAll().iterator(); all.hasNext(); ) {
      Tuple2<String, String> setting = all.next();
      if (setting._2() != null) {
        settings.put(setting._1(), setting._2());
      }
    }
    return settings;
  }

  /** Hadoop's settings as Spark's own readers see them: the context's, and then the session's. */
  static Configuration hadoop(SparkSession spark) {
    Configuration configuration = new Configuration(spark.sparkContext().hadoopConfiguration());
    of(spark).forEach(configuration::set);
    return configuration;
  }
}
