package io.transship;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.graphframes.GraphFrame;

/**
 * GraphFrames in and out. Only this class needs the GraphFrames jar. The edges of a GraphFrame are
 * directed, and so are these jobs unless {@code undirected()} is called.
 */
public final class TransshipGraphFrames {
  private TransshipGraphFrames() {}

  /** A flow for the {@code supply} or {@code demand} column of the vertices. Null means none. */
  public static FlowJob flow(GraphFrame graph) {
    return Transship.flow(graph.edges(), graph.vertices().na().fill(0)).directed();
  }

  public static PathsJob paths(GraphFrame graph) {
    return Transship.paths(graph.edges()).directed();
  }

  /** The graph's vertices with a {@code potential}, and as edges the arcs that carry flow. */
  public static GraphFrame toGraphFrame(GraphFrame graph, FlowResult result) {
    return GraphFrame.apply(joined(graph, result.potentials()), result.flows());
  }

  /** The graph with {@code distance, lower_bound, parent, source} on its vertices. */
  public static GraphFrame toGraphFrame(GraphFrame graph, PathsResult result) {
    Dataset<Row> vertices = joined(graph, result.distances());
    for (String bound : List.of("distance", "lower_bound")) {
      vertices = vertices.withColumn(bound, coalesce(col(bound), lit(Double.POSITIVE_INFINITY)));
    }
    return GraphFrame.apply(vertices, graph.edges());
  }

  private static Dataset<Row> joined(GraphFrame graph, Dataset<Row> perVertex) {
    String[] replaced = Stream.of(perVertex.columns()).skip(1).toArray(String[]::new);
    return graph.vertices().drop(replaced).join(perVertex, "id", "left");
  }
}
