package io.transship.engine.spark;

import static org.apache.spark.sql.functions.expr;

import io.transship.certificate.FlowPlan;
import io.transship.input.VertexNames;
import io.transship.io.frame.BroadcastValue;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/** The parts of a flow table that need the edges, and so are made on the executors. */
final class FlowFrames {
  private FlowFrames() {}

  /** The flow of a softmax method, which may be on every edge and never comes to the driver. */
  static Dataset<Row> implicit(
      SparkScope scope, SparkEngine engine, FlowPlan plan, VertexNames names, Dataset<Row> sparse) {
    BroadcastValue<FlowPlan> sharedPlan = scope.share(plan);
    BroadcastValue<VertexNames> sharedNames = scope.share(names);
    JavaRDD<Row> flows =
        engine
            .slices()
            .flatMap(
                slice -> {
                  List<Row> rows = new ArrayList<>();
                  slice.run(
                      sharedPlan
                          .get()
                          .shipments(
                              sharedNames.get().into(cells -> rows.add(RowFactory.create(cells)))));
                  return rows.iterator();
                });
    return sparse.sparkSession().createDataFrame(flows, sparse.schema());
  }

  /**
   * Puts flows back on the input's rows, to add their least flows and their edge ids. Rows that are
   * alike in ends and weight fill up in the order of their ids.
   */
  static Dataset<Row> onRows(Dataset<Row> flows, Dataset<Row> arcs) {
    Dataset<Row> totals =
        flows
            .groupBy(
                expr("CAST(src AS STRING) AS tail"),
                expr("CAST(dst AS STRING) AS head"),
                expr("weight AS price"))
            .agg(expr("sum(flow) AS total"));
    return arcs.join(totals, expr("src = tail AND dst = head AND weight = price"), "full")
        .where(
            """
            IF(src IS NULL, raise_error('The edges changed since the solve. Cache or save them first.'),
              total > 0 OR min_flow > 0)
            """)
        .selectExpr(
            "*",
            """
            coalesce(total, 0) - coalesce(sum(capacity - min_flow) OVER (
              PARTITION BY src, dst, weight ORDER BY length(edge_id), edge_id, capacity, min_flow
              ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING), 0) AS rest
            """)
        .selectExpr(
            "src",
            "dst",
            "least(capacity, min_flow + greatest(rest, 0)) AS flow",
            "weight",
            "edge_id")
        .where("flow > 0");
  }
}
