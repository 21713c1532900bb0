package io.transship.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.io.result.ResultFolder;
import io.transship.io.store.HadoopStorage;
import io.transship.io.store.Storage;
import io.transship.testing.Cli;
import io.transship.testing.Graphs;
import io.transship.testing.Instance;
import io.transship.testing.Program;
import io.transship.testing.PublicData;
import io.transship.testing.Reference;
import io.transship.testing.SharedSpark;
import io.transship.testing.SparkDistribution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar by spark-submit from real Spark distributions, with separate executors, on loopback. */
class ClusterTest {
  private static final Path HOME = PublicData.home();
  private static final Path JAR = HOME.resolve("job/target/transship.jar");
  private static final Object[] EXECUTORS = {
    "--master", "local-cluster[2,1,1024]", "--conf", "spark.ui.enabled=false"
  };
  private static final Instance DENSE = Graphs.bipartite(400, 1);

  @TempDir Path folder;
  private Path sparkHome;
  private Map<String, String> environment;

  private void useSpark(String requirements) throws IOException, InterruptedException {
    SparkDistribution spark = SparkDistribution.of(requirements, folder);
    sparkHome = spark.home();
    environment = spark.environment();
  }

  private String submit(int code, Object... args) throws IOException, InterruptedException {
    return Program.run(code, folder, environment, sparkHome.resolve("bin/spark-submit"), args);
  }

  @Tag("full")
  @Test
  void sparkThreeReadsAndWritesHdfs() throws IOException, InterruptedException {
    useSpark("dev");
    assertSolvesOnHdfs();
  }

  @Tag("full")
  @Test
  void soDoesSparkFourWithTheSameJar() throws IOException, InterruptedException {
    useSpark("spark4");
    assertSolvesOnHdfs();
    Path edges =
        Files.writeString(
            folder.resolve("ids.csv"), "edge_id,src,dst,weight\ne,a,b,1\nf,b,c,2\ng,a,c,4\n");
    Object[] local = {"--properties-file", HOME.resolve("conf/local.conf"), JAR};
    submit(
        0,
        local,
        "flow",
        "--edges",
        edges,
        "--supplies",
        Files.writeString(folder.resolve("two.csv"), "id,supply\na,1\nc,-1\n"),
        "--method",
        "gradient",
        "--output",
        "ids");
    submit(
        0,
        local,
        "paths",
        "--edges",
        edges,
        "--source",
        "a",
        "--target",
        "c",
        "--method",
        "sherman",
        "--output-format",
        "csv",
        "--output",
        "near");
    assertThat(submit(0, local, "verify", "--edges", edges, "--result", "near"))
        .contains("Verified");
  }

  private void assertSolvesOnHdfs() throws IOException, InterruptedException {
    try (MiniDFSCluster hdfs =
        new MiniDFSCluster.Builder(new Configuration(), folder.resolve("hdfs").toFile()).build()) {
      String root = hdfs.getURI().toString();
      Storage storage = HadoopStorage.of(root + "/", hdfs.getConfiguration(0));
      storage.write(root + "/e.csv", Files.readAllBytes(DENSE.writeEdges(folder.resolve("e.csv"))));
      storage.write(
          root + "/s.csv", Files.readAllBytes(DENSE.writeSupplies(folder.resolve("s.csv"))));
      Object[] input = {"--edges", root + "/e.csv", "--supplies", root + "/s.csv"};

      assertThat(
              submit(
                  0,
                  EXECUTORS,
                  JAR,
                  "flow",
                  input,
                  "--epsilon",
                  0,
                  "--checkpoint-dir",
                  root + "/saved",
                  "--output",
                  root + "/out"))
          .doesNotContain(" INFO ");
      assertThat(new ResultFolder(storage, root + "/out").summary().get("cost").getAsDouble())
          .isEqualTo(Reference.cost(DENSE).orElseThrow());
      assertThat(
              submit(
                  0,
                  "--properties-file",
                  HOME.resolve("conf/local.conf"),
                  JAR,
                  "verify",
                  input,
                  "--result",
                  root + "/out"))
          .contains("Verified");
    }
  }

  @Tag("full")
  @Test
  void edgesThatOutgrowTheExecutorsGoToDisk() throws IOException, InterruptedException {
    useSpark("dev");
    SharedSpark.session()
        .range(0, 40_000_000, 1, 1)
        .selectExpr("id % 20000 AS src", "pmod(xxhash64(id), 20000) AS dst", "1 + id % 7 AS weight")
        .write()
        .parquet(folder.resolve("edges").toString());
    Object[] small = {
      EXECUTORS, "--conf", "spark.executor.memory=710m", "--conf", "spark.task.maxFailures=1"
    };

    assertThat(submit(0, small, JAR, "paths", "--edges", "edges", "--source", 0, "--output", "out"))
        .contains("Certified", "40,000,000 edges")
        .doesNotContain("Lost executor");
  }

  @Tag("full")
  @Test
  void executorsThatCouldNotPackABlockAreRefused() throws IOException, InterruptedException {
    useSpark("dev");
    Path edges = Graphs.bipartite(1500, 1).writeEdges(folder.resolve("e.csv"));
    Object[] small = {EXECUTORS, "--conf", "spark.executor.memory=584m"};
    Object[] asked = {EXECUTORS, "--conf", "spark.executor.memory=585m"};

    assertThat(submit(2, small, JAR, "paths", "--edges", edges, "--source", 0, "--output", "out"))
        .contains("needs 585 MB on each executor, which has 584 MB. Raise spark.executor.memory");
    assertThat(submit(0, asked, JAR, "paths", "--edges", edges, "--source", 0, "--output", "out"))
        .contains("Certified");
  }

  @Test
  void aKilledExecutorChangesNothing() throws IOException, InterruptedException {
    useSpark("dev");
    Object[] job = {
      "flow",
      "--edges",
      DENSE.writeEdges(folder.resolve("e.csv")),
      "--supplies",
      DENSE.writeSupplies(folder.resolve("s.csv")),
      "--method",
      "gradient",
      "--epsilon",
      0.1
    };
    try (Program driver =
        new Program(
            folder,
            environment,
            sparkHome.resolve("bin/spark-submit"),
            EXECUTORS,
            JAR,
            job,
            "--output",
            "hurt")) {
      driver.await("iteration   3 ");
      List<ProcessHandle> executors =
          driver
              .children()
              .filter(child -> child.info().command().orElse("").endsWith("java"))
              .toList();
      assertThat(executors).isNotEmpty().allMatch(ProcessHandle::destroyForcibly);
      assertThat(driver.finish(0)).contains("Lost executor");
    }
    Cli.Outcome unhurt =
        Cli.run(folder.resolve("unhurt"), job, "--output", folder.resolve("unhurt")).succeeded();
    Cli.Outcome hurt = new Cli.Outcome(0, "", "", folder.resolve("hurt"));

    assertThat(List.of(hurt.number("cost"), hurt.number("lower_bound")))
        .containsExactly(unhurt.number("cost"), unhurt.number("lower_bound"));
  }

  @Tag("full")
  @Test
  void bothDeployModesReportFailure() throws IOException, InterruptedException {
    useSpark("dev");
    Path launcher = sparkHome.resolve("bin/spark-class");
    Object[] loopback = {"--host", "127.0.0.1", "--port", 0, "--webui-port", 0};
    try (Program master =
        new Program(
            folder, environment, launcher, "org.apache.spark.deploy.master.Master", loopback)) {
      String url = master.await("spark://127.0.0.1:\\d+");
      try (Program worker =
          new Program(
              folder,
              environment,
              launcher,
              "org.apache.spark.deploy.worker.Worker",
              loopback,
              "--cores",
              2,
              "--memory",
              "6g",
              "--work-dir",
              folder.resolve("work"),
              url)) {
        worker.await("Successfully registered");
        Object[] cluster = {
          "--properties-file",
          HOME.resolve("conf/standalone.conf"),
          "--master",
          url,
          "--conf",
          "spark.ui.enabled=false"
        };
        Object[] good = {
          JAR,
          "paths",
          "--edges",
          HOME.resolve("examples/roads.csv"),
          "--source",
          "Faro",
          "--output",
          folder.resolve("out")
        };
        Object[] bad = {
          JAR,
          "paths",
          "--edges",
          Files.writeString(folder.resolve("bad.csv"), "src,dst,weight\na,b,-1\n"),
          "--source",
          "a",
          "--output",
          folder.resolve("none")
        };

        assertThat(submit(2, cluster, bad)).contains("bad.csv, line 2").doesNotContain("\tat ");
        assertThat(submit(0, cluster, "--deploy-mode", "cluster", bad)).contains("is FAILED");
        assertThat(submit(0, cluster, "--deploy-mode", "cluster", good)).contains("is FINISHED");
        assertThat(folder.resolve("out/summary.json")).exists();
        assertThat(folder.resolve("none")).doesNotExist();
        try (Stream<Path> logs = Files.walk(folder.resolve("work"))) {
          assertThat(logs.filter(log -> log.toString().matches(".*driver-.*0000/stderr")).toList())
              .singleElement()
              .satisfies(log -> assertThat(Files.readString(log)).contains("bad.csv, line 2"));
        }
        assertThat(
                submit(
                    2,
                    cluster,
                    "--conf",
                    "spark.driver.maxResultSize=100k",
                    JAR,
                    "paths",
                    "--edges",
                    Graphs.grid(40, 1, 1).writeEdges(folder.resolve("g.csv")),
                    "--source",
                    0,
                    "--output",
                    "none"))
            .contains("Raise spark.driver.maxResultSize");
      }
    }
  }
}
