package io.transship.verify;

import com.google.gson.JsonObject;
import io.transship.io.bind.Endpoints;
import io.transship.io.table.Ids;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Rechecks a distance table. All its rows are counted, and those of some origins are computed again
 * from the input by {@link PlainSearch}.
 */
final class TableVerifier {
  /** About how many pairs the driver takes from the table at a time. */
  private static final long PAIRS_AT_ONCE = 1_000_000;

  private static final int MOST_VIOLATIONS = 10;
  private static final double ROUNDING = 1e-9;

  private final JsonObject summary;
  private final Dataset<Row> pairs;
  private final PlainSearch graph;
  private final List<String> violations = new ArrayList<>();

  TableVerifier(JsonObject summary, Dataset<Row> pairs, PlainSearch graph) {
    this.summary = summary;
    this.pairs = pairs;
    this.graph = graph;
  }

  /**
   * Without the endpoints, the table's own origins and destinations are taken to be all that were
   * asked for.
   */
  Verifier.Outcome verify(@Nullable Endpoints ends, int sample, long seed) {
    Map<String, Long> counts = new TreeMap<>();
    pairs
        .groupBy("origin")
        .count()
        .collectAsList()
        .forEach(row -> counts.put(String.valueOf(row.get(0)), row.getLong(1)));
    long total = counts.values().stream().mapToLong(Long::longValue).sum();
    expect(
        total == summary.get("pairs").getAsLong(),
        "The table has " + total + " pairs, and the summary says " + summary.get("pairs"));
    Map<String, Set<String>> asked = ends == null ? listed(counts.keySet()) : asked(ends);
    checkCounts(counts, asked);

    List<String> origins = new ArrayList<>(asked.keySet());
    Collections.shuffle(origins, new Random(seed));
    List<String> chosen = origins.subList(0, Math.min(sample, origins.size()));
    int step =
        (int) Math.max(1, Math.min(10_000, PAIRS_AT_ONCE * origins.size() / Math.max(1, total)));
    for (int from = 0; from < chosen.size() && violations.size() < MOST_VIOLATIONS; from += step) {
      List<String> some = chosen.subList(from, Math.min(chosen.size(), from + step));
      Map<String, List<Row>> rows =
          pairs.where(pairs.col("origin").isInCollection(some)).collectAsList().stream()
              .collect(Collectors.groupingBy(row -> row.getString(0)));
      some.forEach(
          origin ->
              checkRow(
                  origin,
                  rows.getOrDefault(origin, List.of()),
                  asked.getOrDefault(origin, Set.of())));
    }
    String measured =
        String.format(
                Locale.ROOT,
                "Recomputed the distances from %,d of %,d origins",
                chosen.size(),
                origins.size())
            + (chosen.size() < origins.size() ? "; --sample all takes every one" : "")
            + (ends == null
                ? ". To check that no pair is missing, give the "
                    + (isPaired() ? "--pairs" : "--origins and --destinations")
                    + " too"
                : "");
    return new Verifier.Outcome(Double.NaN, measured, violations);
  }

  /** The destinations of each origin, as the user gave them. */
  private Map<String, Set<String>> asked(Endpoints ends) {
    Map<String, Set<String>> asked = new TreeMap<>();
    Set<String> all = ends.destinations().stream().map(graph::name).collect(Collectors.toSet());
    for (int i = 0; i < ends.origins().size(); i++) {
      Set<String> own =
          asked.computeIfAbsent(
              graph.name(ends.origins().get(i)), origin -> ends.paired() ? new HashSet<>() : all);
      if (ends.paired()) {
        own.add(graph.name(ends.destinations().get(i)));
      }
    }
    return asked;
  }

  /** The same as far as the table shows it. */
  private Map<String, Set<String>> listed(Set<String> origins) {
    Map<String, Set<String>> listed = new TreeMap<>();
    if (isPaired()) {
      pairs
          .toLocalIterator()
          .forEachRemaining(
              row ->
                  listed
                      .computeIfAbsent(String.valueOf(row.get(0)), origin -> new HashSet<>())
                      .add(row.getString(1)));
    } else {
      Set<String> all =
          pairs.select("destination").distinct().collectAsList().stream()
              .map(row -> row.getString(0))
              .collect(Collectors.toSet());
      origins.forEach(origin -> listed.put(origin, all));
    }
    return listed;
  }

  private void checkCounts(Map<String, Long> counts, Map<String, Set<String>> asked) {
    counts
        .keySet()
        .forEach(
            origin ->
                expect(
                    asked.containsKey(origin),
                    "The origin " + Ids.quote(origin) + " was not asked for"));
    asked.forEach(
        (origin, destinations) -> {
          long count = counts.getOrDefault(origin, 0L);
          expect(
              keepsAll()
                  ? count == destinations.size()
                  : count <= Math.min(nearest(), destinations.size()),
              "The origin "
                  + Ids.quote(origin)
                  + " has "
                  + count
                  + " pairs for its "
                  + destinations.size()
                  + " destinations");
        });
  }

  private void checkRow(String origin, List<Row> rows, Set<String> destinations) {
    PlainSearch.Distances truth = graph.from(origin);
    if (truth == null) {
      expect(
          false,
          "The origin " + Ids.quote(origin) + " is not a vertex, or reaches a negative cycle");
      return;
    }
    double within =
        summary.has("within") ? summary.get("within").getAsDouble() : Double.POSITIVE_INFINITY;
    DoubleUnaryOperator slack =
        distance ->
            Double.isFinite(distance) ? ROUNDING * Math.abs(distance) + truth.rounding() : 0;
    Set<String> open = new HashSet<>(destinations);
    double farthest = Double.NEGATIVE_INFINITY;
    for (Row row : rows) {
      String destination = row.getString(1);
      double written = row.isNullAt(2) ? Double.NaN : row.getDouble(2);
      double distance = truth.to(destination);
      if (!open.remove(destination)) {
        expect(false, pair(origin, destination) + " is there twice, or was not asked for");
      } else if (written != distance
          && !(Math.abs(written - distance) <= slack.applyAsDouble(distance))) {
        expect(
            false,
            pair(origin, destination)
                + " has the distance "
                + written
                + ", and the input gives "
                + distance);
      } else if (!keepsAll()
          && !(Double.isFinite(distance) && distance <= within + slack.applyAsDouble(within))) {
        expect(false, pair(origin, destination) + " is beyond the limit");
      }
      farthest = Math.max(farthest, distance);
    }
    double limit = rows.size() >= nearest() ? farthest : within;
    for (String destination : open) {
      if (keepsAll()
          || truth.to(destination) < limit - slack.applyAsDouble(limit)
          || (truth.to(destination) == within
              && rows.size() < nearest()
              && Double.isFinite(within))) {
        expect(false, pair(origin, destination) + " is missing");
      }
    }
  }

  private static String pair(String origin, @Nullable String destination) {
    return "The pair " + Ids.quote(origin) + " -> " + Ids.quote(String.valueOf(destination));
  }

  private boolean isPaired() {
    return summary.get("listed_pairs").getAsBoolean();
  }

  private boolean keepsAll() {
    return !summary.has("nearest") && !summary.has("within");
  }

  private int nearest() {
    return summary.has("nearest") ? summary.get("nearest").getAsInt() : Integer.MAX_VALUE;
  }

  private void expect(boolean holds, String violation) {
    if (!holds && violations.size() < MOST_VIOLATIONS) {
      violations.add(violation);
    }
  }
}
