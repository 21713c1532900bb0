package io.transship.bench;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.least;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.when;

import io.transship.Transship;
import io.transship.graph.EdgeList;
import io.transship.testing.Graphs;
import io.transship.testing.Instance;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.graphx.Edge;
import org.apache.spark.graphx.EdgeDirection;
import org.apache.spark.graphx.EdgeTriplet;
import org.apache.spark.graphx.Graph;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.graphframes.GraphFrame;
import org.graphframes.lib.Pregel;
import scala.Function1;
import scala.Function2;
import scala.Function3;
import scala.Tuple2;
import scala.collection.JavaConverters;
import scala.reflect.ClassTag;

/**
 * Shortest paths from one vertex in a running session, from a DataFrame of arcs to the sum of the
 * distances: {@code instance size solver}. Every solver first warms up on a small grid.
 */
public final class PathsRace {
  private static final double FAR = Double.POSITIVE_INFINITY;

  /** Our first run is mostly the JVM warming up, which is a small part of a Pregel run. */
  private static final int REPEATS = 3;

  private PathsRace() {}

  public static void main(String[] args) throws IOException {
    SparkSession spark =
        Results.spark()
            .config("spark.sql.shuffle.partitions", "2")
            .config("spark.ui.enabled", "false")
            .config("spark.graphx.pregel.checkpointInterval", "25")
            .getOrCreate();
    spark.sparkContext().setCheckpointDir(args[3]);
    solve(args[2], arcs(spark, Graphs.grid(5, 100, 1)), 0);
    Dataset<Row> arcs = arcs(spark, Instances.named(args[0], Integer.parseInt(args[1])));
    Results.print(Map.of("started", true));
    long start = System.nanoTime();
    double total = solve(args[2], arcs, 1000);
    Results.print(Map.of("cost", total, "solve", Results.secondsSince(start)));
    for (int again = 0; args[2].equals("transship") && again < REPEATS; again++) {
      start = System.nanoTime();
      total = solve(args[2], arcs, 1000);
      Results.print(Map.of("cost", total, "solve", Results.secondsSince(start)));
    }
    spark.stop();
  }

  private static double solve(String solver, Dataset<Row> arcs, long source) {
    return switch (solver) {
      case "graphx" -> graphx(arcs, source);
      case "graphframes" -> total(graphFrames(arcs, source));
      default -> total(Transship.paths(arcs).directed().from(source).run().distances());
    };
  }

  private static double total(Dataset<Row> distances) {
    return distances.where(col("distance").lt(FAR)).groupBy().sum("distance").first().getDouble(0);
  }

  private static Dataset<Row> graphFrames(Dataset<Row> arcs, long source) {
    Column offered = Pregel.src("distance").plus(Pregel.edge("weight"));
    return GraphFrame.fromEdges(arcs)
        .pregel()
        .withVertexColumn(
            "distance",
            when(col("id").equalTo(source), lit(0.0)).otherwise(FAR),
            least(col("distance"), Pregel.msg()))
        .sendMsgToDst(when(offered.lt(Pregel.dst("distance")), offered))
        .aggMsgs(min(Pregel.msg()))
        .setEarlyStopping(true)
        .setMaxIter(Integer.MAX_VALUE)
        .run();
  }

  private static double graphx(Dataset<Row> arcs, long source) {
    ClassTag<Double> tag = ClassTag.apply(Double.class);
    JavaRDD<Edge<Double>> edges =
        arcs.javaRDD().map(row -> new Edge<>(row.getLong(0), row.getLong(1), row.getDouble(2)));
    JavaRDD<Tuple2<Object, Double>> start =
        JavaSparkContext.fromSparkContext(edges.context())
            .parallelize(List.of(new Tuple2<>(source, 0.0)));
    Graph<Double, Double> graph =
        Graph.apply(
            start.rdd(),
            edges.rdd(),
            FAR,
            StorageLevel.MEMORY_ONLY(),
            StorageLevel.MEMORY_ONLY(),
            tag,
            tag);
    return org.apache.spark.graphx.Pregel.apply(
            graph,
            FAR,
            Integer.MAX_VALUE,
            EdgeDirection.Out(),
            (Function3<Object, Double, Double, Double> & Serializable)
                (id, held, offered) -> Math.min(held, offered),
            (Function1<
                        EdgeTriplet<Double, Double>,
                        scala.collection.Iterator<Tuple2<Object, Double>>>
                    & Serializable)
                PathsRace::offer,
            (Function2<Double, Double, Double> & Serializable) Math::min,
            tag,
            tag,
            tag)
        .vertices()
        .toJavaRDD()
        .map(Tuple2::_2)
        .filter(Double::isFinite)
        .reduce(Double::sum);
  }

  private static scala.collection.Iterator<Tuple2<Object, Double>> offer(
      EdgeTriplet<Double, Double> arc) {
    double offered = arc.srcAttr() + arc.attr();
    List<Tuple2<Object, Double>> messages =
        offered < arc.dstAttr() ? List.of(new Tuple2<>(arc.dstId(), offered)) : List.of();
    return JavaConverters.asScalaIterator(messages.iterator());
  }

  private static Dataset<Row> arcs(SparkSession spark, Instance instance) {
    EdgeList edges = instance.edges();
    List<Row> rows = new ArrayList<>();
    for (int e = 0; e < edges.size(); e++) {
      rows.add(RowFactory.create((long) edges.tail(e), (long) edges.head(e), edges.forward(e)));
      rows.add(RowFactory.create((long) edges.head(e), (long) edges.tail(e), edges.backward(e)));
    }
    JavaRDD<Row> parallel =
        JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(rows, 2);
    Dataset<Row> arcs =
        spark.createDataFrame(
            parallel, StructType.fromDDL("src BIGINT, dst BIGINT, weight DOUBLE"));
    // Through a shuffle, so that no later task carries the rows with it.
    arcs = arcs.repartition(2).cache();
    arcs.count();
    return arcs;
  }
}
