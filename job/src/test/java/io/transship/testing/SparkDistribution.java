package io.transship.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/**
 * A real Spark distribution, from the pyspark of one of the environments in requirements/.
 *
 * @param environment what its programs need to run on loopback
 */
public record SparkDistribution(Path home, Map<String, String> environment) {
  public static SparkDistribution of(String requirements, Path folder)
      throws IOException, InterruptedException {
    String module =
        Program.run(
            0,
            folder,
            Map.of(),
            Program.python(requirements, folder),
            "-c",
            "import importlib.util as u; print(u.find_spec('pyspark').origin)");
    Path home = Path.of(module.strip()).getParent();
    return new SparkDistribution(
        home, Map.of("SPARK_HOME", home.toString(), "SPARK_LOCAL_IP", "127.0.0.1"));
  }
}
