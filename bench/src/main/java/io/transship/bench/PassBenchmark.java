package io.transship.bench;

import io.transship.engine.spark.SparkBackend;
import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import io.transship.graph.Vectors;
import io.transship.io.bind.EdgeOptions;
import io.transship.io.bind.EdgeReader;
import io.transship.method.sift.PricingPass;
import io.transship.method.softmax.Softmax;
import io.transship.operation.Backend;
import io.transship.pass.Engine;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One pass of each kernel over 50 million cached edges, beside a plain Java loop that does the same
 * sums on all cores. The loop holds each edge once, where a pass sees it from both ends.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 10)
@Measurement(iterations = 20)
@Fork(1)
public class PassBenchmark {
  private static final int VERTICES = 20_000;
  private static final int EDGES = 50_000_000;
  private static final double BETA = 8;

  /** Weights are from 1000 up, so these stretch a few edges beyond 1, as late iterations do. */
  private static final double[] POTENTIALS = Vectors.of(VERTICES, v -> 1100 * Hashes.uniform(1, v));

  /** The edges in Spark's cache. */
  @State(Scope.Benchmark)
  public static class Cached {
    SparkSession spark;
    Engine engine;

    @Setup
    public void load() {
      spark = Results.spark().config("spark.ui.enabled", "false").getOrCreate();
      JavaRDD<Row> rows =
          spark
              .range(0, EDGES, 1, 8)
              .javaRDD()
              .map(e -> RowFactory.create(tail(e), head(e), weight(e)));
      Backend.EdgeInput input =
          new SparkBackend(spark)
              .edges(
                  spark.createDataFrame(
                      rows, StructType.fromDDL("src INT, dst INT, weight DOUBLE")));
      engine = input.load(EdgeReader.forDistances(input.heading(), EdgeOptions.DETECT)).engine();
    }

    @TearDown
    public void stop() {
      spark.stop();
    }
  }

  /** The same edges in three arrays. */
  @State(Scope.Benchmark)
  public static class Plain {
    final int[] tails = IntStream.range(0, EDGES).map(PassBenchmark::tail).toArray();
    final int[] heads = IntStream.range(0, EDGES).map(PassBenchmark::head).toArray();
    final double[] weights = Vectors.of(EDGES, PassBenchmark::weight);
  }

  @Benchmark
  public Object softmaxPass(Cached edges) {
    return Softmax.at(edges.engine, POTENTIALS, BETA, 1);
  }

  @Benchmark
  public Object stretchPass(Cached edges) {
    return PricingPass.of(POTENTIALS, new EdgeList(), 1).run(edges.engine);
  }

  @Benchmark
  public Object softmaxLoop(Plain edges) {
    return onAllCores(
        (from, to) -> {
          double[] gradient = new double[VERTICES];
          for (int e = from; e < to; e++) {
            double stretch =
                (POTENTIALS[edges.heads[e]] - POTENTIALS[edges.tails[e]]) / edges.weights[e];
            double flow =
                (Math.exp(BETA * (stretch - 1)) - Math.exp(BETA * (-stretch - 1)))
                    / edges.weights[e];
            gradient[edges.heads[e]] += flow;
            gradient[edges.tails[e]] -= flow;
          }
          return gradient;
        });
  }

  @Benchmark
  public Object stretchLoop(Plain edges) {
    return onAllCores(
        (from, to) -> {
          double[] largest = new double[VERTICES];
          for (int e = from; e < to; e++) {
            double stretch =
                Math.abs(POTENTIALS[edges.heads[e]] - POTENTIALS[edges.tails[e]])
                    / edges.weights[e];
            largest[edges.heads[e]] = Math.max(largest[edges.heads[e]], stretch);
            largest[edges.tails[e]] = Math.max(largest[edges.tails[e]], stretch);
          }
          return largest;
        });
  }

  private static List<double[]> onAllCores(BiFunction<Integer, Integer, double[]> loop) {
    int cores = Runtime.getRuntime().availableProcessors();
    return IntStream.range(0, cores)
        .parallel()
        .mapToObj(core -> loop.apply(EDGES / cores * core, EDGES / cores * (core + 1)))
        .toList();
  }

  private static int tail(long edge) {
    return (int) (edge / (EDGES / VERTICES));
  }

  /** Each vertex is joined to a different few of those after it, so no two edges are parallel. */
  private static int head(long edge) {
    return (tail(edge) + 1 + 3 * (int) (edge % (EDGES / VERTICES))) % VERTICES;
  }

  private static double weight(long edge) {
    return 1000 + 9000 * Hashes.uniform(2, edge);
  }
}
