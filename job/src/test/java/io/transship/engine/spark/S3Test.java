package io.transship.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.testing.Program;
import io.transship.testing.PublicData;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills results and checkpoints on an S3 server on loopback, through Hadoop's S3A. The checks are
 * in {@link S3Kills}, and run in a JVM of their own, since S3A needs an SDK of 280 MB that no other
 * test should have to fetch.
 */
@Tag("full")
class S3Test {
  private static final List<String> S3A =
      List.of("org.apache.hadoop:hadoop-aws:3.3.4", "com.amazonaws:aws-java-sdk-bundle:1.12.262");

  @TempDir Path folder;

  @Test
  void resultsAndCheckpointsSurviveKills() throws IOException, InterruptedException {
    Path home = PublicData.home();
    Path jars = home.resolve("job/target/s3a");
    for (String artifact : S3A) {
      Program.run(
          0,
          folder,
          Map.of(),
          "mvn",
          "-B",
          "-q",
          "-N",
          "-f",
          home.resolve("pom.xml"),
          "dependency:copy",
          "-Dartifact=" + artifact,
          "-DoutputDirectory=" + jars);
    }
    try (Program server =
        new Program(
            folder,
            Map.of(),
            Program.python("s3", folder),
            home.resolve("job/src/test/resources/s3_server.py"))) {
      String endpoint = server.await("http://127.0.0.1:\\d+(?=\\n)");

      String output =
          Program.run(
              0,
              folder,
              Map.of("SPARK_LOCAL_IP", "127.0.0.1", "AWS_EC2_METADATA_DISABLED", "true"),
              Path.of(System.getProperty("java.home"), "bin/java"),
              "@" + home.resolve("conf/jvm.options"),
              "-XX:TieredStopAtLevel=1",
              "-Dtransship.home=" + home,
              "-Dlog4j2.configurationFile=" + home.resolve("conf/log4j2.properties"),
              "-cp",
              System.getProperty("java.class.path") + File.pathSeparator + jars + "/*",
              S3Kills.class.getName(),
              endpoint);

      assertThat(output).contains("Survived");
    }
  }
}
