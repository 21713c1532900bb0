package io.transship.verify;

import com.google.gson.JsonObject;

/**
 * Rechecks shortest paths: each distance is the length of a real route from a source, the lower
 * bounds are a feasible potential, and the two give the gap that the summary states.
 */
final class PathsVerifier {
  private PathsVerifier() {}

  /**
   * Runs the checks and returns the gap. It needs the tables input, vertices, sources, targets and
   * distances, and also routes if there are targets.
   */
  static double run(SqlChecks checks, JsonObject summary) {
    checks.table(
        "arcs",
        "SELECT src, dst, min(weight) AS weight FROM $input WHERE weight < double('inf') GROUP BY"
            + " src, dst");
    // With negative arcs sums cancel, so their rounding is a share of the largest distance.
    boolean negative = checks.number("SELECT count(*) FROM $arcs WHERE weight < 0") > 0;
    String slack =
        negative
            ? "1e-13 * (SELECT max(abs(distance)) FROM $distances WHERE distance < double('inf'))"
            : "0";
    checks.expectNone(
        "Vertices without exactly one distance and lower bound",
        """
        SELECT id FROM $vertices LEFT JOIN $distances USING (id)
        GROUP BY id HAVING count(*) <> 1 OR count_if(lower_bound <= distance AND NOT isnan(distance)) <> 1
        """);
    checks.expectNone(
        "Sources that are not at distance 0 from themselves",
        "SELECT id, distance FROM $sources LEFT JOIN $distances USING (id) WHERE NOT (distance <=>"
            + " 0 AND source <=> id AND parent IS NULL) AND NOT coalesce(distance < 0, false)");
    checks.expectNone(
        "Distances that are not the parent's plus an arc",
        """
        SELECT v.id, v.distance, v.parent, p.distance + a.weight AS expected
        FROM (SELECT * FROM $distances d ANTI JOIN $sources s ON d.id = s.id AND d.distance = 0) v
          LEFT JOIN $distances p ON v.parent = p.id
          LEFT JOIN $arcs a ON a.src = v.parent AND a.dst = v.id
        WHERE NOT coalesce(IF(v.distance = double('inf'), v.parent IS NULL AND v.source IS NULL,
          abs(p.distance + a.weight - v.distance) <= 1e-12 * abs(v.distance) AND v.source = p.source), false)
        """);
    noCycles(checks, negative);
    checks.expectNone(
        "Arcs on which the lower bound rises by more than the weight",
        """
        SELECT src, dst, weight, tail.lower_bound AS at_src, head.lower_bound AS at_dst
        FROM $arcs JOIN $distances tail ON src = tail.id JOIN $distances head ON dst = head.id
        WHERE head.lower_bound > tail.lower_bound + weight + 1e-14 * abs(tail.lower_bound + weight) + %s
          AND tail.lower_bound < double('inf') OR (tail.lower_bound = double('-inf') AND head.lower_bound > tail.lower_bound)
        """
            .formatted(slack));
    if (!summary.getAsJsonArray("targets").isEmpty()) {
      routes(checks);
      if (summary.getAsJsonObject("columns").has("edge_id")) {
        edgeIds(checks);
      }
    }
    boolean targetsOnly =
        summary.has("guarantee") && summary.get("guarantee").getAsString().equals("targets");
    double gap =
        checks.number(
            "SELECT max(CASE WHEN distance <= lower_bound THEN 0 WHEN lower_bound > 0 THEN distance"
                + " / lower_bound - 1 ELSE double('inf') END) FROM $distances"
                + (targetsOnly ? " JOIN $targets USING (id)" : ""));
    checks.expectGap(gap, summary);
    return gap;
  }

  /**
   * Checks that the parents form no cycle, which without negative arcs is possible only over arcs
   * that do not increase the distance. It uses pointer jumping along those arcs: each round doubles
   * the jump and drops the vertices whose chain has ended, so a round that drops none has found a
   * cycle.
   */
  private static void noCycles(SqlChecks checks, boolean negative) {
    checks.table(
        "up0",
        "SELECT v.id, v.parent FROM $distances v JOIN $distances p ON v.parent = p.id"
            + (negative ? "" : " WHERE p.distance >= v.distance"));
    double left = checks.number("SELECT count(*) FROM $up0");
    for (int round = 0; left > 0; round++) {
      checks.table(
          "up" + (round + 1),
          "SELECT v.id, p.parent FROM $up"
              + round
              + " v JOIN $up"
              + round
              + " p ON v.parent = p.id");
      double before = left;
      left = checks.number("SELECT count(*) FROM $up" + (round + 1));
      if (left >= before) {
        checks.expectNone("Vertices whose parents run in a circle", "SELECT id FROM $up" + round);
        return;
      }
    }
  }

  private static void routes(SqlChecks checks) {
    checks.expectNone(
        "Route steps that do not follow the parents",
        """
        SELECT r.target, r.step, r.id FROM (
          SELECT *, lag(id) OVER way AS previous, lead(id) OVER way AS next, row_number() OVER way AS place
          FROM $routes WINDOW way AS (PARTITION BY target ORDER BY step)) r
        LEFT JOIN $distances d ON r.id = d.id
        WHERE NOT (previous <=> d.parent AND r.distance <=> d.distance AND step <=> place - 1
          AND (next IS NOT NULL OR r.id = target))
        """);
    checks.expectNone(
        "Targets in reach that have no route",
        "SELECT id FROM $targets JOIN $distances USING (id) ANTI JOIN (SELECT target AS id FROM"
            + " $routes) USING (id) WHERE distance < double('inf')");
  }

  private static void edgeIds(SqlChecks checks) {
    checks.expectNone(
        "Route steps whose edge_id is not that of an arc of their length",
        """
        SELECT r.target, r.step, r.edge_id FROM (
          SELECT *, lag(id) OVER way AS previous, lag(distance) OVER way AS before
          FROM $routes WINDOW way AS (PARTITION BY target ORDER BY step)) r
        ANTI JOIN $input a ON a.src = r.previous AND a.dst = r.id AND a.edge_id <=> r.edge_id
          AND abs(r.before + a.weight - r.distance) <= 1e-12 * abs(r.distance)
        WHERE r.step > 0 OR r.edge_id IS NOT NULL
        """);
  }
}
