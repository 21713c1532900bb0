package io.transship.io.frame;

import io.transship.io.bind.Edge;
import io.transship.io.bind.EdgeReader;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/** An edge table as a DataFrame of arcs, for checks and joins in Spark SQL. */
public final class ArcFrame {
  private static final StructType SCHEMA =
      StructType.fromDDL(
          "src STRING, dst STRING, weight DOUBLE, capacity DOUBLE, min_flow DOUBLE, edge_id"
              + " STRING");

  private ArcFrame() {}

  /**
   * One row for each direction of each edge: {@code src, dst, weight, capacity, min_flow, edge_id}.
   * Ids are text. The weight is infinite where there is no such arc, as is an absent capacity.
   */
  public static Dataset<Row> of(SparkTable table, EdgeReader reader) {
    return table.spark().createDataFrame(table.edges(reader).flatMap(ArcFrame::arcs), SCHEMA);
  }

  private static Iterator<Row> arcs(Edge edge) {
    String src = edge.src().toString();
    String dst = edge.dst().toString();
    String label = edge.label() == null ? null : edge.label().toString();
    return List.of(
            RowFactory.create(src, dst, edge.forward(), edge.capacity(), edge.minFlow(), label),
            RowFactory.create(dst, src, edge.backward(), edge.reverseCapacity(), 0.0, label))
        .iterator();
  }
}
