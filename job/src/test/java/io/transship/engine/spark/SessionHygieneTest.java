package io.transship.engine.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.transship.FlowJob;
import io.transship.FlowResult;
import io.transship.PathsResult;
import io.transship.Transship;
import io.transship.api.InputException;
import io.transship.api.Method;
import io.transship.io.bind.EdgeOptions;
import io.transship.io.bind.EdgeReader;
import io.transship.operation.Backend;
import io.transship.pass.GraphStats;
import io.transship.testing.Graphs;
import io.transship.testing.Instance;
import io.transship.testing.SharedSpark;
import java.util.List;
import java.util.Set;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.BlockId;
import org.junit.jupiter.api.Test;
import scala.collection.JavaConverters;

class SessionHygieneTest {
  private final SparkSession spark = SharedSpark.session();
  private final JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());

  @Test
  void aLongPathTakesAHandfulOfJobs() {
    Dataset<Row> path = spark.range(9999).selectExpr("id AS src", "id + 1 AS dst");
    int before = nextJob();
    PathsResult result = Transship.paths(path).from(0).run();

    assertThat(nextJob() - before).isLessThan(10);
    assertThat(result.distances().where("id = 9999").first().<Double>getAs("distance"))
        .isEqualTo(9999);
  }

  @Test
  void fiveHundredPassesLeaveNoGrowingTrail() {
    try (SparkBackend backend = new SparkBackend(spark)) {
      Backend.EdgeInput input = backend.edges(SharedSpark.edges(Graphs.grid(3, 5, 1)));
      SparkEngine engine =
          (SparkEngine)
              input.load(EdgeReader.forDistances(input.heading(), EdgeOptions.DETECT)).engine();
      String lineage = engine.slices().toDebugString();
      int before = nextJob();
      for (int pass = 0; pass < 500; pass++) {
        assertThat(GraphStats.total(engine.sweep("again", GraphStats.survey())))
            .isEqualTo(engine.stats());
      }

      assertThat(nextJob() - before).isEqualTo(501);
      assertThat(engine.slices().toDebugString()).isEqualTo(lineage);
      assertThat(ourBroadcasts()).hasSizeLessThan(5);
    }
  }

  @Test
  void twentySolvesLeaveNothingBehind() {
    Instance instance = Graphs.random(40, 400, 9, 1);
    Dataset<Row> edges = SharedSpark.edges(instance);
    Object settings = spark.conf().getAll();
    Set<Integer> cached = Set.copyOf(context.getPersistentRDDs().keySet());
    List<BlockId> broadcast = ourBroadcasts();
    List<BlockId> scratch = scratch();
    context.setJobDescription("the caller's");
    for (int solve = 0; solve < 19; solve++) {
      try (FlowResult result =
          Transship.flow(edges, SharedSpark.supplies(instance))
              .epsilon(0.5)
              .method(solve % 6 == 0 ? Method.GRADIENT : Method.SIFT)
              .run()) {
        assertThat(result.flows().collectAsList()).isNotEmpty();
      }
    }
    assertThatThrownBy(() -> Transship.paths(edges).from("nowhere").run())
        .isInstanceOf(InputException.class);

    assertThat(context.getPersistentRDDs().keySet()).isSubsetOf(cached);
    assertThat(ourBroadcasts()).isSubsetOf(broadcast);
    assertThat(scratch()).isSubsetOf(scratch);
    assertThat(spark.conf().getAll()).isEqualTo(settings);
    assertThat(context.getLocalProperty("spark.job.description")).isEqualTo("the caller's");
    context.setJobDescription(null);
  }

  @Test
  void lostBlocksAreRebuilt() {
    Instance instance = Graphs.bipartite(60, 1);
    FlowJob job =
        Transship.flow(SharedSpark.edges(instance), SharedSpark.supplies(instance)).epsilon(0);
    List<Row> undisturbed = job.run().flows().collectAsList();
    job.onIteration(
        step ->
            context
                .getPersistentRDDs()
                .keySet()
                .forEach(id -> SparkEnv.get().blockManager().master().removeRdd(id, true)));

    assertThat(job.run().flows().collectAsList()).isEqualTo(undisturbed);
  }

  private int nextJob() {
    JavaFutureAction<Long> job = context.parallelize(List.of(1), 1).countAsync();
    return job.jobIds().get(0);
  }

  /** The broadcasts that are ours. Spark frees those of its own tasks when it collects garbage. */
  private static List<BlockId> ourBroadcasts() {
    var blocks = SparkEnv.get().blockManager();
    return JavaConverters.seqAsJavaList(
            blocks.getMatchingBlockIds(block -> block.name().matches("broadcast_\\d+")))
        .stream()
        .filter(
            block ->
                blocks
                    .memoryStore()
                    .getValues(block)
                    .exists(
                        values ->
                            values.next() instanceof byte[] bytes
                                && !new String(bytes, ISO_8859_1).contains("scala.Tuple2")))
        .toList();
  }

  private static List<BlockId> scratch() {
    return List.copyOf(
        JavaConverters.seqAsJavaList(
            SparkEnv.get().blockManager().diskBlockManager().getAllBlocks()));
  }
}
