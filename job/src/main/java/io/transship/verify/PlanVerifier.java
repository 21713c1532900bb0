package io.transship.verify;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.transship.io.bind.Edge;
import io.transship.io.bind.EdgeReader;
import io.transship.io.bind.Planning;
import io.transship.io.bind.Purpose;
import io.transship.io.bind.Side;
import io.transship.io.bind.Sites;
import io.transship.io.bind.Supplies;
import io.transship.io.bind.SupplyTables;
import io.transship.io.bind.Terminals;
import io.transship.io.table.Heading;
import io.transship.io.table.Ids;
import io.transship.io.table.Table;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rechecks the result of a planning problem, group by group, against the problem as it was stated.
 * The result's tables were made on the driver, so they are checked there, and the input's rows
 * stream past them.
 */
public final class PlanVerifier {
  private final JsonObject summary;
  private final Function<String, List<ResultRow>> tables;
  private final Violations violations = new Violations();
  private final @Nullable String groupBy;

  /** What the result claims for each group. A problem without groups is the one group "". */
  private final Map<String, ResultRow> claims = new LinkedHashMap<>();

  private final Map<String, PlanNetwork> networks = new LinkedHashMap<>();

  /** Prepares the check of a result, given its summary and a reader of its tables by name. */
  public PlanVerifier(JsonObject summary, Function<String, List<ResultRow>> tables) {
    this.summary = summary;
    this.tables = tables;
    groupBy = summary.has("group_by") ? summary.get("group_by").getAsString() : null;
  }

  public Verifier.Outcome verify(Table input, List<Table> supplyTables) {
    Heading heading = input.heading();
    RecordedReading reading = new RecordedReading(summary);
    String operation = summary.get("operation").getAsString();
    Purpose purpose =
        operation.equals("transport")
            ? Purpose.TRANSPORT
            : operation.equals("maxflow") ? Purpose.MAX_FLOW : Purpose.FLOW;
    Planning planning = new Planning(summary.has("profit"), groupBy, texts("kept_columns"));
    Supplies supplies =
        new SupplyTables(supplyTables, reading.supplyColumns()).read(heading, planning, purpose);
    EdgeReader reader = EdgeReader.of(heading, reading.edgeOptions(heading), purpose, planning);
    PlanTerms terms =
        new PlanTerms(
            operation,
            summary.get("unbalanced").getAsString(),
            planning.maximize(),
            purpose == Purpose.TRANSPORT && !supplies.hasAmounts(),
            texts("sources"),
            texts("sinks"),
            Stream.concat(
                    reader.hasLabels() ? Stream.of("edge_id") : Stream.empty(),
                    reader.keptColumns().stream())
                .toList());
    readResult(terms);
    Map<String, Sites> sites = new HashMap<>();
    supplies.groups().forEach((group, its) -> sites.put(group.toString(), its));
    sites.keySet().forEach(this::expectKnown);
    readInput(
        input,
        reader,
        group -> terms.isMaxFlow() ? terminals(terms) : sites.getOrDefault(group, new Sites()));
    return outcome(sites, terms);
  }

  private void readResult(PlanTerms terms) {
    if (groupBy == null) {
      Map<String, @Nullable String> fields = new HashMap<>();
      summary
          .asMap()
          .forEach(
              (name, value) ->
                  fields.put(name, value.isJsonPrimitive() ? value.getAsString() : null));
      claims.put("", new ResultRow(fields));
    }
    rows("groups")
        .forEach(
            row ->
                violations.expect(
                    claims.put(group(row), row) == null,
                    "Groups that are listed twice",
                    () -> group(row)));
    claims.forEach(
        (group, claim) -> {
          if (!claim.id("status").equals("infeasible")) {
            networks.put(
                group,
                new PlanNetwork(
                    terms,
                    group,
                    !terms.isMaxFlow() && Double.isFinite(claim.number("lower_bound")),
                    violations));
          }
        });
    distribute("potentials", PlanNetwork::addPotential);
    distribute("leftover", PlanNetwork::addLeftover);
    distribute("flows", PlanNetwork::addFlow);
    distribute("cut", PlanNetwork::addCut);
  }

  private void distribute(String table, BiConsumer<PlanNetwork, ResultRow> add) {
    for (ResultRow row : rows(table)) {
      PlanNetwork network = networks.get(group(row));
      violations.expect(
          network != null,
          "Rows of groups that were not solved",
          () -> Ids.quote(group(row)) + " in " + table);
      if (network != null) {
        add.accept(network, row);
      }
    }
  }

  /** Where there are zones, the arcs depend on the supplies, and are read again for each group. */
  private void readInput(Table input, EdgeReader reader, Function<String, Sites> sites) {
    if (reader.hasZones()) {
      networks.forEach(
          (group, network) -> {
            EdgeReader own = reader.between(() -> Terminals.ofSupplies(sites.apply(group)));
            input.forEach(row -> network.addEdge(own.read(row), reader.hasLabels()));
          });
      return;
    }
    input.forEach(
        cells -> {
          Edge row = reader.read(cells);
          Object group = row.group();
          if (group == null) {
            networks.values().forEach(network -> network.addEdge(row, reader.hasLabels()));
          } else if (networks.containsKey(group.toString())) {
            networks.get(group.toString()).addEdge(row, reader.hasLabels());
          } else {
            expectKnown(group.toString());
          }
        });
  }

  private Verifier.Outcome outcome(Map<String, Sites> sites, PlanTerms terms) {
    Map<String, List<ResultRow>> deliveries =
        rows("deliveries").stream().collect(Collectors.groupingBy(this::group));
    double largestGap = 0;
    for (Map.Entry<String, PlanNetwork> entry : networks.entrySet()) {
      PlanNetwork network = entry.getValue();
      ResultRow claim = Objects.requireNonNull(claims.get(entry.getKey()));
      boolean scaled =
          state(
              network,
              terms.isMaxFlow()
                  ? terminals(terms)
                  : sites.getOrDefault(entry.getKey(), new Sites()));
      boolean hasFlow = Double.isFinite(claim.number("cost"));
      if (hasFlow) {
        checkFlow(
            network,
            claim,
            has("deliveries") ? deliveries.getOrDefault(entry.getKey(), List.of()) : null);
      }
      double gap =
          terms.isMaxFlow() && hasFlow
              ? 0
              : Double.isFinite(claim.number("lower_bound")) && !terms.isMaxFlow()
                  ? checkBounds(
                      network, claim, PlanBounds.of(network, hasFlow, scaled || dust() > 0))
                  : Double.POSITIVE_INFINITY;
      checkGap(network, claim, gap);
      largestGap = Math.max(largestGap, gap);
    }
    if (groupBy != null) {
      checkTotals();
    }
    int infeasible = claims.size() - networks.size();
    String note =
        infeasible == 0
            ? ""
            : "The groups without an optimum (" + infeasible + ") have no tables to recheck";
    return new Verifier.Outcome(
        networks.isEmpty() ? Double.NaN : largestGap, note, violations.all());
  }

  /**
   * Puts the supplies on the vertices, and marks those that may stay. True if demands were scaled.
   */
  private static boolean state(PlanNetwork network, Sites sites) {
    PlanTerms terms = network.terms;
    sites.supplies().forEach((id, amount) -> network.named(id).supply += amount);
    sites.penalties().forEach((id, penalty) -> network.named(id).penalty = penalty);
    sites.throughputs().forEach((id, most) -> network.named(id).throughput = most);
    Collection<Site> all = network.sites.values();
    ExactSum supplied = new ExactSum();
    ExactSum surplus = new ExactSum();
    for (Site site : all) {
      if (terms.unitAmounts()
          && (site.inInput || Double.isFinite(Math.min(site.penalty, site.throughput)))) {
        site.supply = Side.of(site.id) == Side.ROW ? 1 : -1;
      }
      supplied.add(1, Math.max(0, site.supply));
      surplus.add(1, site.supply);
    }
    double demanded = surplus.size() - supplied.value();
    double factor = terms.rule().equals("scale") && demanded > 0 ? supplied.value() / demanded : 1;
    boolean isDust =
        Math.abs(surplus.value()) < Math.min(1e-7 * surplus.size(), 0.5)
            && all.stream().allMatch(site -> site.leftover == 0 || Double.isFinite(site.penalty));
    double spareSide = terms.rule().equals("partial") && !isDust ? Math.signum(surplus.value()) : 0;
    for (Site site : all) {
      site.supply *= site.supply < 0 ? factor : 1;
      site.spare =
          terms.shipsMost() || Double.isFinite(site.penalty) || site.supply * spareSide > 0;
    }
    return factor != 1;
  }

  private void checkFlow(
      PlanNetwork network, ResultRow claim, @Nullable List<ResultRow> deliveries) {
    PlanFlowCheck check = PlanFlowCheck.of(network);
    check.bounds();
    check.balance(dust());
    if (network.terms.shipsMost()) {
      check.cut();
    }
    if (deliveries != null) {
      check.deliveries(deliveries);
    }
    ExactSum shipped = new ExactSum();
    network.sites.values().stream()
        .filter(site -> site.supply > 0)
        .forEach(site -> shipped.add(1, site.outLessIn.value()));
    for (String field : List.of("shipped", "value")) {
      agrees(
          network, claim, field, shipped.value(), 1e-9 * shipped.size() + 1e-14 * check.volume());
    }
  }

  private static double checkBounds(PlanNetwork network, ResultRow claim, PlanBounds bounds) {
    double ofBound = bounds.tolerance() + (bounds.lowerBound() - bounds.proven()) / 2;
    double middle = Math.min(bounds.cost(), (bounds.lowerBound() + bounds.proven()) / 2);
    network.expect(
        !(bounds.proven() > bounds.cost() + bounds.tolerance()),
        "Flows that cost less than their lower bound",
        () -> Double.toString(bounds.cost()));
    agrees(network, claim, "lower_bound", middle, ofBound);
    agrees(network, claim, "upper_bound", -middle, ofBound);
    if (Double.isFinite(claim.number("cost"))) {
      agrees(network, claim, "cost", bounds.cost(), 1e-9 * bounds.turnover());
      agrees(network, claim, "profit", -bounds.cost(), 1e-9 * bounds.turnover());
      agrees(network, claim, "penalty_cost", bounds.penaltyCost(), 1e-9 * bounds.turnover());
    }
    return bounds.gap();
  }

  private void checkGap(PlanNetwork network, ResultRow claim, double gap) {
    double stated =
        Double.isNaN(claim.number("gap")) ? Double.POSITIVE_INFINITY : claim.number("gap");
    double claimed =
        claim.id("status").equals("certified")
            ? Math.min(stated, Math.max(summary.get("epsilon").getAsDouble(), 1e-9))
            : stated;
    network.expect(
        gap <= claimed + 1e-9 * (1 + claimed),
        "Gaps that are wider than the result claims",
        () -> gap + " for " + claimed);
  }

  private static void agrees(
      PlanNetwork network, ResultRow claim, String field, double value, double tolerance) {
    network.expect(
        !claim.has(field) || Math.abs(claim.number(field) - value) <= tolerance,
        "Numbers that the tables do not bear out",
        () -> field + ", which is " + value + " and not " + claim.number(field));
  }

  private void checkTotals() {
    List<ResultRow> solved =
        claims.values().stream().filter(claim -> Double.isFinite(claim.number("cost"))).toList();
    for (String field :
        List.of("cost", "lower_bound", "profit", "upper_bound", "shipped", "value")) {
      if (summary.get(field) instanceof JsonPrimitive stated) {
        ExactSum total = new ExactSum();
        solved.forEach(claim -> total.add(1, claim.number(field)));
        violations.expect(
            Math.abs(total.value() - stated.getAsDouble()) <= 1e-12 * total.size(),
            "Totals that are not the sum of the groups",
            () -> field);
      }
    }
    violations.expect(
        !summary.get("status").getAsString().equals("certified")
            || claims.values().stream().allMatch(claim -> claim.id("status").equals("certified")),
        "Summaries that claim more than their groups",
        () -> "this one");
  }

  private void expectKnown(String group) {
    violations.expect(
        claims.containsKey(group),
        "Groups of the input that the result lacks",
        () -> Ids.quote(group));
  }

  private static Sites terminals(PlanTerms terms) {
    Sites sites = new Sites();
    terms.sources().forEach(id -> sites.add(Ids.of(id), 1));
    terms.sinks().forEach(id -> sites.add(Ids.of(id), -1));
    return sites;
  }

  private double dust() {
    return summary.get("dust").getAsDouble();
  }

  private String group(ResultRow row) {
    return groupBy == null ? "" : row.id(groupBy);
  }

  private boolean has(String table) {
    return summary
        .getAsJsonObject("output")
        .getAsJsonArray("tables")
        .contains(new JsonPrimitive(table));
  }

  private List<ResultRow> rows(String table) {
    return has(table) ? tables.apply(table) : List.of();
  }

  private List<String> texts(String field) {
    return summary.has(field)
        ? summary.getAsJsonArray(field).asList().stream().map(JsonElement::getAsString).toList()
        : List.of();
  }
}
