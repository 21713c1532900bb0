package io.transship.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.transship.api.Iteration;
import io.transship.io.bind.VertexCoordinates;
import io.transship.io.result.ResultFolder;
import io.transship.io.table.Ids;
import io.transship.operation.Backend;
import io.transship.result.Amounts;
import io.transship.result.Findings;
import io.transship.result.Spelling;
import io.transship.result.Summary;
import io.transship.result.SummaryJson;
import io.transship.result.SummaryText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The report on one result. */
public final class ReportPage {
  private static final int LISTED = 10;
  private static final int DRAWN = 30_000;

  private final Backend backend;
  private final ResultFolder folder;
  private final Summary summary;
  private final @Nullable VertexCoordinates places;
  private final StringBuilder details = new StringBuilder();
  private String map = "";

  /**
   * Without coordinates, a map is drawn only for pictures, whose ids give the position of each
   * pixel.
   */
  public ReportPage(Backend backend, ResultFolder folder, @Nullable VertexCoordinates places) {
    this.backend = backend;
    this.folder = folder;
    this.summary = SummaryJson.read(folder);
    boolean isPicture = summary.findings() instanceof Findings.Emd emd && emd.picture() != null;
    this.places = places == null && isPicture ? VertexCoordinates.ofPixels() : places;
  }

  public String html() {

    details.append(Html.section("Summary", "<dl>" + facts() + "</dl>\n"));
    List<Iteration> history = summary.history();
    if (!history.isEmpty()) {
      details.append(Html.section("Bounds by iteration", BoundsChart.svg(history)));
    }
    Findings findings = summary.findings();
    Findings.Flow flow = findings.flow();
    if (flow != null) {
      flows(flow);
    } else if (findings instanceof Findings.Paths paths) {
      paths(paths);
    } else if (findings instanceof Findings.Spanner) {
      spanner();
    }
    return Html.format(
        """
        <!doctype html>
        <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>Transship %s</title><style>
        %s</style></head>
        <body><h1 class="%s">%s</h1><main><div>%s</div>%s</main></body></html>
        """,
        Html.text(Spelling.of(summary.operation())),
        style(),
        Html.text(Spelling.of(summary.status())),
        Html.text(SummaryText.headline(summary)),
        details,
        map);
  }

  private String facts() {
    Stream<Map.Entry<String, String>> warnings =
        summary.warnings().stream().map(warning -> Map.entry("warning", warning));
    return Stream.concat(SummaryText.facts(summary).entrySet().stream(), warnings)
        .map(
            fact ->
                "<dt>"
                    + Html.text(fact.getKey())
                    + "</dt><dd>"
                    + Html.text(fact.getValue())
                    + "</dd>")
        .collect(Collectors.joining("\n"));
  }

  private void flows(Findings.Flow flow) {
    List<MapDrawing.Link> links = new ArrayList<>();
    if (Double.isFinite(flow.cost())) {
      List<List<Object>> heaviest = backend.largest(folder, "flows", 2, DRAWN);
      heaviest.forEach(
          row ->
              links.add(
                  new MapDrawing.Link(Ids.of(row.get(0)), Ids.of(row.get(1)), number(row.get(2)))));
      List<List<String>> rows =
          heaviest.stream()
              .limit(LISTED)
              .map(
                  row ->
                      List.of(
                          row.get(0).toString(),
                          row.get(1).toString(),
                          amount(row.get(2)),
                          amount(row.get(3)),
                          amount(number(row.get(2)) * number(row.get(3)))))
              .toList();
      details.append(
          Html.section(
              "Heaviest flows", Html.table(List.of("from", "to", "flow", "weight", "cost"), rows)));
    }
    if (places != null) {
      Map<Object, Double> potentials = new LinkedHashMap<>();
      backend
          .resultTable(folder, "potentials")
          .forEach(row -> potentials.put(row.id(0, "id"), row.optionalNumber(1, "potential")));
      map =
          Html.section(
              "Flows and potentials", new MapDrawing(places, potentials).svg(links, "potential"));
    }
  }

  /**
   * Draws the routes to the targets with thick lines, and the rest of the tree with thin ones if it
   * is small.
   */
  private void paths(Findings.Paths paths) {
    Map<Object, Double> distances = new LinkedHashMap<>();
    Map<Object, Object> parents = new LinkedHashMap<>();
    backend
        .resultTable(folder, "distances")
        .forEach(
            row -> {
              distances.put(row.id(0, "id"), row.optionalNumber(1, "distance"));
              if (row.get(3) != null) {
                parents.put(row.id(0, "id"), row.id(3, "parent"));
              }
            });
    List<Object> targets = paths.targets().stream().map(Ids::of).toList();
    Stream<Map.Entry<Object, Double>> listed =
        distances.entrySet().stream()
            .filter(
                entry ->
                    targets.isEmpty()
                        ? Double.isFinite(entry.getValue())
                        : targets.contains(entry.getKey()));
    List<List<String>> rows =
        listed
            .sorted(Map.Entry.<Object, Double>comparingByValue().reversed())
            .limit(LISTED)
            .map(
                entry ->
                    List.of(
                        entry.getKey().toString(),
                        Objects.toString(parents.get(entry.getKey()), ""),
                        amount(entry.getValue())))
            .toList();
    details.append(
        Html.section(
            targets.isEmpty() ? "Farthest vertices" : "Targets",
            Html.table(List.of("id", "reached from", "distance"), rows)));
    if (places != null) {
      Set<Object> onRoute = new HashSet<>();
      for (Object target : targets) {
        for (Object at = target; at != null && onRoute.add(at); ) {
          at = parents.get(at);
        }
      }
      List<MapDrawing.Link> links = new ArrayList<>();
      parents.forEach(
          (id, parent) -> {
            if (parents.size() <= DRAWN || onRoute.contains(id)) {
              links.add(new MapDrawing.Link(parent, id, onRoute.contains(id) ? 1 : 0));
            }
          });
      map =
          Html.section(
              "Routes and distances", new MapDrawing(places, distances).svg(links, "distance"));
    }
  }

  private void spanner() {
    if (places != null) {
      Map<Object, Double> vertices = new LinkedHashMap<>();
      List<MapDrawing.Link> links = new ArrayList<>();
      for (List<Object> row : backend.largest(folder, "edges", 2, DRAWN)) {
        links.add(new MapDrawing.Link(Ids.of(row.get(0)), Ids.of(row.get(1)), 0));
        row.subList(0, 2).forEach(id -> vertices.put(Ids.of(id), 0.0));
      }
      map = Html.section("The spanner", new MapDrawing(places, vertices).svg(links, ""));
    }
  }

  private static double number(Object cell) {
    return Double.parseDouble(cell.toString());
  }

  private static String amount(Object cell) {
    return Amounts.show(number(cell));
  }

  private static String style() {
    try (InputStream css =
        Objects.requireNonNull(ReportPage.class.getResourceAsStream("report.css"))) {
      return new String(css.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
