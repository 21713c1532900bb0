package io.transship.verify;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;

/**
 * Rechecks a spanner: its edges are the input's, it connects whatever the input connects, and it
 * stretches no edge by more than its bound. The stretch is measured by searches on the driver,
 * which have a budget of work: on every edge of a small graph, and on a sample of a large one.
 */
final class SpannerVerifier {
  private static final int SAMPLED_EDGES = 100_000;
  private static final long SEARCHED_ARCS = 20_000_000;

  private final Map<String, List<Step>> neighbours = new HashMap<>();
  private long work;

  private record Step(String id, double length) {}

  private SpannerVerifier(List<Row> edges) {
    for (Row edge : edges) {
      for (int end = 0; end < 2; end++) {
        neighbours
            .computeIfAbsent(edge.getString(end), id -> new ArrayList<>())
            .add(new Step(edge.getString(1 - end), edge.getDouble(2)));
      }
    }
  }

  /** Needs the tables input and edges. Returns what was measured, as a sentence. */
  static String run(SqlChecks checks, JsonObject summary) {
    checks.table(
        "arcs",
        "SELECT src, dst, min(weight) AS weight FROM $input WHERE weight < double('inf') AND src <"
            + " dst GROUP BY src, dst");
    checks.expectNone(
        "Spanner edges that the input does not have",
        "SELECT src, dst, weight FROM $edges ANTI JOIN $input USING (src, dst, weight)");
    List<Row> edges =
        checks.sql("SELECT src, dst, weight FROM $edges WHERE weight >= 0").collectAsList();
    int stated = summary.get("spanner_edges").getAsInt();
    checks.expect(
        edges.size() == stated,
        "The table has " + edges.size() + " edges, but the summary says " + stated);
    checks.components("parts", "SELECT src, dst FROM $edges");
    checks.expectNone(
        "Edges whose ends the spanner does not connect",
        """
        SELECT src, dst FROM $arcs LEFT JOIN $parts a ON src = a.id LEFT JOIN $parts b ON dst = b.id
        WHERE NOT coalesce(a.component = b.component, false)
        """);
    List<Row> sample =
        checks
            .sql(
                "SELECT src, dst, weight FROM $arcs ORDER BY hash(src), src, dst LIMIT "
                    + SAMPLED_EDGES)
            .collectAsList();
    return new SpannerVerifier(edges)
        .measure(checks, sample, summary.get("stretch_bound").getAsDouble());
  }

  private String measure(SqlChecks checks, List<Row> sample, double bound) {
    Map<String, List<Row>> bySource =
        sample.stream()
            .collect(
                Collectors.groupingBy(
                    edge -> edge.getString(0), LinkedHashMap::new, Collectors.toList()));
    double largest = 1;
    Row worst = null;
    long measured = 0;
    for (var source : bySource.entrySet()) {
      if (work > SEARCHED_ARCS) {
        break;
      }
      Map<String, Double> distance =
          search(
              source.getKey(),
              source.getValue().stream()
                  .map(edge -> edge.getString(1))
                  .collect(Collectors.toCollection(HashSet::new)));
      for (Row edge : source.getValue()) {
        double stretch =
            distance.getOrDefault(edge.getString(1), Double.POSITIVE_INFINITY) / edge.getDouble(2);
        worst = stretch > largest ? edge : worst;
        largest = stretch > largest ? stretch : largest;
        measured++;
      }
    }
    checks.expect(
        largest <= bound * (1 + 1e-12),
        "The edge "
            + worst
            + " is stretched by "
            + largest
            + ", but the summary claims at most "
            + bound);
    long all = (long) checks.number("SELECT count(*) FROM $arcs");
    return String.format(
        Locale.ROOT, "Largest stretch: %.4g, on %,d of its %,d edges", largest, measured, all);
  }

  /** Dijkstra's search, until all the targets are settled. */
  private Map<String, Double> search(String source, Set<String> targets) {
    Map<String, Double> settled = new HashMap<>();
    PriorityQueue<Step> queue = new PriorityQueue<>(Comparator.comparingDouble(Step::length));
    queue.add(new Step(source, 0));
    while (!targets.isEmpty() && !queue.isEmpty()) {
      Step at = queue.remove();
      if (settled.putIfAbsent(at.id, at.length) == null) {
        targets.remove(at.id);
        for (Step arc : neighbours.getOrDefault(at.id, List.of())) {
          work++;
          if (!settled.containsKey(arc.id)) {
            queue.add(new Step(arc.id, at.length + arc.length));
          }
        }
      }
    }
    return settled;
  }
}
