package io.transship.verify;

import com.google.gson.JsonObject;
import io.transship.io.frame.BroadcastValue;
import io.transship.io.mass.Masses;
import io.transship.io.mass.Picture;
import io.transship.io.mass.Places;
import io.transship.io.mass.Points;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/**
 * States an earth mover's distance as the tables of a flow, for {@link FlowVerifier}. The pairs of
 * points are never stored: the table of arcs has just those that carry flow or that the potentials
 * violate.
 */
final class EmdTables {
  private static final String ARC = "src STRING, dst STRING, weight DOUBLE";
  private static final int MOST_TASKS = 16;
  private static final int ROWS_PER_TASK = 250_000;
  private static final long PAIRS_PER_TASK = 10_000_000;

  private EmdTables() {}

  /** Makes the tables input, vertices and stated. */
  static void prepare(SqlChecks checks, JsonObject summary, Masses from, Masses to) {
    PointMetric metric =
        PointMetric.valueOf(summary.get("metric").getAsString().toUpperCase(Locale.ROOT));
    if (metric == PointMetric.L1 && from instanceof Picture one && to instanceof Picture other) {
      one.checkSameSize(other);
      grid(checks, one, other);
    } else {
      Points sources = metric == PointMetric.HAVERSINE ? Places.of(from.points()) : from.points();
      pairs(
          checks,
          sources,
          to.points().alignedWith(sources),
          metric,
          summary.get("directed").getAsBoolean());
    }
    checks.table("input", "SELECT *, double('inf') AS capacity, 0D AS min_flow FROM $links");
    checks.table("vertices", "SELECT id FROM $stated");
  }

  private static void grid(SqlChecks checks, Picture from, Picture to) {
    int columns = from.columns();
    checks.table(
        "stated",
        "id STRING, offered DOUBLE, wanted DOUBLE",
        IntStream.range(0, from.mass().length)
            .mapToObj(v -> RowFactory.create(Picture.id(v, columns), from.mass()[v], to.mass()[v]))
            .toList());
    checks.table(
        "links",
        """
        SELECT concat(r, ':', c) AS src, concat(r + down, ':', c + across) AS dst, 1D AS weight
        FROM (SELECT id DIV COLUMNS AS r, id % COLUMNS AS c FROM range(ROWS * COLUMNS)),
             (VALUES (0, 1), (1, 0), (0, -1), (-1, 0)) AS steps(down, across)
        WHERE r + down BETWEEN 0 AND ROWS - 1 AND c + across BETWEEN 0 AND COLUMNS - 1
        """
            .replace("ROWS", Integer.toString(from.rows()))
            .replace("COLUMNS", Integer.toString(columns)));
  }

  private static void pairs(
      SqlChecks checks, Points from, Points to, PointMetric metric, boolean oneWay) {
    // If the two sets share an id, every id gets its side in front. A two-way result has that
    // already.
    boolean shared = !Collections.disjoint(new HashSet<>(from.ids()), to.ids());
    List<String> ids =
        Stream.concat(
                from.ids().stream().map(id -> (shared ? "from:" : "") + id),
                to.ids().stream().map(id -> (shared ? "to:" : "") + id))
            .toList();
    if (shared && oneWay) {
      checks.table("potentials", "SELECT concat(side, ':', id) AS id, potential FROM $potentials");
      checks.table("leftover", "SELECT concat(side, ':', id) AS id, supply FROM $leftover");
      checks.table(
          "flows",
          "SELECT concat('from:', src) AS src, concat('to:', dst) AS dst, flow, weight FROM"
              + " $flows");
    }
    int left = from.mass().length;
    Map<String, Integer> index = new HashMap<>();
    ids.forEach(id -> index.put(id, index.size()));
    double[] potentials = new double[ids.size()];
    for (Row row :
        checks
            .sql("SELECT id, potential FROM $potentials WHERE potential IS NOT NULL")
            .collectAsList()) {
      index.computeIfPresent(
          row.getString(0),
          (id, v) -> {
            potentials[v] = row.getDouble(1);
            return v;
          });
    }
    double[][] points = Stream.concat(rows(from), rows(to)).toArray(double[][]::new);
    double[][] positions = Stream.of(points).map(metric::position).toArray(double[][]::new);
    PointBoxes sinks =
        new PointBoxes(IntStream.range(left, points.length).toArray(), positions, potentials);
    double[] masses =
        DoubleStream.concat(DoubleStream.of(from.mass()), DoubleStream.of(to.mass())).toArray();
    // In a closure or a local table, the points would travel with every task of every later query.
    BroadcastValue<Pairs> pairs =
        checks.share(
            new Pairs(
                ids, index, left, masses, points, positions, potentials, sinks, metric, oneWay));
    int tasks = (int) Math.min(MOST_TASKS, 1 + (long) left * to.mass().length / PAIRS_PER_TASK);
    checks.table(
        "stated",
        "id STRING, offered DOUBLE, wanted DOUBLE",
        checks
            .range(ids.size(), 1 + ids.size() / ROWS_PER_TASK)
            .map(v -> pairs.get().stated(v.intValue())));
    JavaRDD<Row> used =
        checks
            .sql("SELECT src, dst, weight FROM $flows WHERE weight IS NOT NULL")
            .javaRDD()
            .flatMap(flow -> pairs.get().asStated(flow));
    JavaRDD<Row> violated =
        checks.range(left, tasks).flatMap(source -> pairs.get().violatedAt(source.intValue()));
    checks.table("links", ARC, used.union(violated));
  }

  private static Stream<double[]> rows(Points points) {
    return IntStream.range(0, points.mass().length)
        .mapToObj(i -> Stream.of(points.axes()).mapToDouble(axis -> axis[i]).toArray());
  }

  /** The two sets of points, numbered one after the other, with their potentials. */
  private record Pairs(
      List<String> ids,
      Map<String, Integer> index,
      int left,
      double[] masses,
      double[][] points,
      double[][] positions,
      double[] potentials,
      PointBoxes sinks,
      PointMetric metric,
      boolean oneWay)
      implements Serializable {
    Row stated(int point) {
      return RowFactory.create(
          ids.get(point), point < left ? masses[point] : 0.0, point < left ? 0.0 : masses[point]);
    }

    /** The arc of a flow row, if the input has it and the row gives its weight rightly. */
    Iterator<Row> asStated(Row flow) {
      int src = index.getOrDefault(flow.getString(0), -1);
      int dst = index.getOrDefault(flow.getString(1), -1);
      boolean exists = src >= 0 && dst >= 0 && (src < left ? dst >= left : dst < left && !oneWay);
      double weight = exists ? metric.between(points[src], points[dst]) : Double.NaN;
      return (Math.abs(flow.getDouble(2) - weight) <= 1e-12 * weight
              ? List.of(flow)
              : List.<Row>of())
          .iterator();
    }

    /**
     * The arcs at one point of the first set that the potentials violate. The search stops at the
     * first that is violated by more than rounding.
     */
    Iterator<Row> violatedAt(int source) {
      List<Row> arcs = new ArrayList<>();
      sinks.visit(
          metric, positions[source], potentials[source], !oneWay, sink -> test(source, sink, arcs));
      return arcs.iterator();
    }

    /** Lists a pair if it is violated. False if that is by more than rounding. */
    private boolean test(int source, int sink, List<Row> arcs) {
      double rise = potentials[sink] - potentials[source];
      double climb = oneWay ? rise : Math.abs(rise);
      if (metric == PointMetric.HAVERSINE
          && climb <= metric.below(positions[source], positions[sink], positions[sink])) {
        return true;
      }
      double weight = metric.between(points[source], points[sink]);
      if (climb <= weight) {
        return true;
      }
      double rounding = 4e-15 * (Math.abs(potentials[sink]) + Math.abs(potentials[source]));
      if (climb - weight > Math.min(rounding, 1e-11 * weight)) {
        arcs.add(
            RowFactory.create(
                ids.get(rise > 0 ? source : sink), ids.get(rise > 0 ? sink : source), weight));
      }
      return climb - weight <= rounding;
    }
  }
}
