package io.transship.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.testing.Cli;
import io.transship.testing.Program;
import io.transship.testing.PublicData;
import io.transship.testing.SparkDistribution;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The jar by spark-submit with conf/yarn.conf, on a YARN cluster of one node on loopback. */
@Tag("full")
class YarnTest {
  private static final Path HOME = PublicData.home();

  @TempDir static Path folder;
  private static MiniYARNCluster cluster;
  private static YarnClient yarn;
  private static SparkDistribution spark;

  @BeforeAll
  static void startCluster() throws IOException, InterruptedException {
    spark = SparkDistribution.of("dev", folder);
    YarnConfiguration settings = new YarnConfiguration();
    settings.set(YarnConfiguration.RM_BIND_HOST, "127.0.0.1");
    settings.set(YarnConfiguration.NM_BIND_HOST, "127.0.0.1");
    settings.setFloat(YarnConfiguration.NM_MAX_PER_DISK_UTILIZATION_PERCENTAGE, 100);
    settings.set("yarn.scheduler.capacity.root.queues", "default");
    settings.setInt("yarn.scheduler.capacity.root.default.capacity", 100);
    settings.setFloat("yarn.scheduler.capacity.maximum-am-resource-percent", 1);
    cluster = new MiniYARNCluster("yarn", 1, 1, 1);
    cluster.init(settings);
    cluster.start();
    try (Writer site = Files.newBufferedWriter(folder.resolve("yarn-site.xml"))) {
      cluster.getConfig().writeXml(site);
    }
    yarn = YarnClient.createYarnClient();
    yarn.init(cluster.getConfig());
    yarn.start();
  }

  @AfterAll
  static void stopCluster() {
    yarn.stop();
    cluster.stop();
  }

  /** Only the sizes differ from the settings that are shipped. */
  private static String submit(int code, String mode, Object... job)
      throws IOException, InterruptedException {
    String java = System.getProperty("java.home");
    Object[] settings =
        Stream.of(
                "spark.driver.memory=640m",
                "spark.driver.cores=1",
                "spark.executor.memory=640m",
                "spark.executor.cores=1",
                "spark.executor.instances=1",
                "spark.ui.enabled=false",
                "spark.yarn.jars=local:" + spark.home() + "/jars/*",
                "spark.yarn.stagingDir=" + folder.toUri(),
                "spark.yarn.appMasterEnv.JAVA_HOME=" + java,
                "spark.executorEnv.JAVA_HOME=" + java,
                "spark.yarn.appMasterEnv.SPARK_LOCAL_IP=127.0.0.1",
                "spark.executorEnv.SPARK_LOCAL_IP=127.0.0.1")
            .map(setting -> new Object[] {"--conf", setting})
            .toArray();
    Map<String, String> environment = new HashMap<>(spark.environment());
    environment.put("HADOOP_CONF_DIR", folder.toString());
    return Program.run(
        code,
        folder,
        environment,
        spark.home().resolve("bin/spark-submit"),
        "--properties-file",
        HOME.resolve("conf/yarn.conf"),
        "--deploy-mode",
        mode,
        settings,
        HOME.resolve("job/target/transship.jar"),
        job);
  }

  private static ApplicationReport lastApplication() throws Exception {
    return yarn.getApplications().stream()
        .max(Comparator.comparing(ApplicationReport::getApplicationId))
        .orElseThrow();
  }

  private static Object[] badRow() throws IOException {
    Path edges = Files.writeString(folder.resolve("bad.csv"), "src,dst,weight\na,b,1\nb,c,far\n");
    return new Object[] {
      "paths", "--edges", edges, "--source", "a", "--output", folder.resolve("none")
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"client", "cluster"})
  void aGoodJobSucceeds(String mode) throws Exception {
    Path result = folder.resolve(mode);

    submit(
        0,
        mode,
        "flow",
        "--edges",
        HOME.resolve("examples/roads.csv"),
        "--supplies",
        HOME.resolve("examples/stock.csv"),
        "--output",
        result);

    assertThat(new Cli.Outcome(0, "", "", result).number("cost")).isEqualTo(33_400);
    assertThat(lastApplication().getFinalApplicationStatus())
        .isNotEqualTo(FinalApplicationStatus.FAILED);
  }

  @Test
  void inClientModeARefusalIsTheSubmittersOwn() throws Exception {
    assertThat(submit(2, "client", badRow()))
        .contains("error: ", "bad.csv, line 3")
        .doesNotContain("\tat ");
  }

  @Test
  void inClusterModeARefusalReachesTheSubmitterAndTheDiagnostics() throws Exception {
    assertRefusedInCluster("bad.csv, line 3", badRow());
  }

  @Test
  void soDoesOneFromBeforeSparkHasStarted() throws Exception {
    assertRefusedInCluster("Unknown option: '--fast'", badRow(), "--fast");
  }

  private static void assertRefusedInCluster(String message, Object... job) throws Exception {
    assertThat(submit(1, "cluster", job)).contains(message).doesNotContain("at io.transship");
    ApplicationReport application = lastApplication();
    assertThat(application.getFinalApplicationStatus()).isEqualTo(FinalApplicationStatus.FAILED);
    assertThat(application.getDiagnostics())
        .contains(message, "(exit code 2)")
        .doesNotContain("\tat ");
    assertThat(folder.resolve("none")).doesNotExist();
  }
}
