package io.transship.verify;

import io.transship.io.bind.Edge;
import io.transship.io.bind.Side;
import io.transship.io.table.Ids;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One planning problem and its result, put side by side: the result's tables first, and then the
 * input's arcs one by one. Only the arcs that matter to a check are kept.
 */
final class PlanNetwork {
  /** The share of two potentials by which rounding may move their difference. */
  private static final double ROUNDING = 4e-15;

  final PlanTerms terms;
  final Map<String, Site> sites = new LinkedHashMap<>();

  /** The arcs that have a flow or a least flow. Rows that nothing tells apart are added up. */
  final Map<Lane, Load> lanes = new LinkedHashMap<>();

  /** The same for all the arcs between each pair of vertices that the cut lists. */
  final Map<List<Site>, Load> cut = new LinkedHashMap<>();

  /** The part of the lower bound that comes from the arcs. */
  final ExactSum arcBound = new ExactSum();

  /** For each arc that is violated by no more than rounding: its capacity and the excess. */
  final List<double[]> doubtful = new ArrayList<>();

  double totalCapacity;
  boolean negativeWeights;

  private final String group;
  private final Violations violations;
  private final boolean priced;

  record Lane(Site tail, Site head, double weight, List<String> passedOn) {}

  /** A flow, and the bounds on it. */
  static final class Load {
    double flow;
    double least;
    double capacity;
    double listedCapacity;
  }

  /** Starts on a problem. Its potentials are tested only if it is {@code priced}. */
  PlanNetwork(PlanTerms terms, String group, boolean priced, Violations violations) {
    this.terms = terms;
    this.group = group;
    this.priced = priced;
    this.violations = violations;
  }

  void expect(boolean holds, String rule, Supplier<String> example) {
    violations.expect(
        holds,
        rule,
        () -> example.get() + (group.isEmpty() ? "" : " in the group " + Ids.quote(group)));
  }

  String show(Site tail, Site head) {
    return terms.show(tail) + " -> " + terms.show(head);
  }

  Site site(String id) {
    return sites.computeIfAbsent(id, Site::new);
  }

  Site site(ResultRow row, String column, Side side) {
    return site(terms.vertex(row.id(column), side));
  }

  /**
   * The vertex of an id in the supplies, which may store its accents differently from the edges.
   */
  Site named(Object id) {
    return Ids.spellings(id).stream()
        .map(spelt -> sites.get(spelt.toString()))
        .filter(site -> site != null && site.inInput)
        .findFirst()
        .orElseGet(() -> site(id.toString()));
  }

  void addPotential(ResultRow row) {
    Site site = ofVertexRow(row);
    double potential = row.number("potential");
    site.price = row.has("throughput_price") ? row.number("throughput_price") : 0;
    expect(
        Double.isNaN(site.potential) && Double.isFinite(potential + site.price) && site.price >= 0,
        "Vertices with two potentials, or with a potential or a price that cannot be one",
        () -> terms.show(site));
    site.potential = potential;
  }

  void addLeftover(ResultRow row) {
    ofVertexRow(row).leftover += row.number("supply");
  }

  void addFlow(ResultRow row) {
    Site tail = site(row, "src", Side.ROW);
    Site head = site(row, "dst", Side.COLUMN);
    double flow = row.number("flow");
    expect(
        flow > 0 && Double.isFinite(flow),
        "Flows that are not positive numbers",
        () -> show(tail, head));
    double weight =
        terms.isMaxFlow() ? 0 : (terms.maximize() ? -1 : 1) * row.number("weight") + 0.0;
    lanes.computeIfAbsent(
                new Lane(tail, head, weight, terms.passedOn().stream().map(row::id).toList()),
                lane -> new Load())
            .flow +=
        flow;
    if (!tail.equals(head)) {
      tail.outLessIn.add(1, flow);
      head.outLessIn.add(-1, flow);
      head.entering += flow;
    }
  }

  void addCut(ResultRow row) {
    Site tail = site(row, "src", Side.ROW);
    Site head = site(row, "dst", Side.COLUMN);
    boolean isVertex = row.id("kind").equals("throughput");
    head.inCut |= isVertex;
    cut.computeIfAbsent(List.of(isVertex ? head : tail, head), pair -> new Load()).listedCapacity +=
        row.number("capacity");
  }

  /** Takes a row of the input, once all of the result's rows are in. */
  void addEdge(Edge row, boolean labelled) {
    Site src = site(row.src().toString());
    Site dst = site(row.dst().toString());
    src.inInput = true;
    dst.inInput = true;
    List<String> passedOn =
        terms.passedOn().isEmpty()
            ? List.of()
            : Stream.concat(
                    labelled ? Stream.of(ResultRow.normal(row.label())) : Stream.empty(),
                    row.kept().stream().map(ResultRow::normal))
                .toList();
    addArc(new Lane(src, dst, row.forward() + 0.0, passedOn), row.minFlow(), row.capacity());
    addArc(new Lane(dst, src, row.backward() + 0.0, passedOn), 0, row.reverseCapacity());
  }

  private void addArc(Lane arc, double least, double capacity) {
    if (arc.weight == Double.POSITIVE_INFINITY) {
      return;
    }
    negativeWeights |= arc.weight < 0;
    totalCapacity += Double.isFinite(capacity) ? capacity : 0;
    Load load = least > 0 ? lanes.computeIfAbsent(arc, lane -> new Load()) : lanes.get(arc);
    if (load != null) {
      load.least += least;
      load.capacity += capacity;
    }
    if (terms.shipsMost() && !arc.tail.equals(arc.head)) {
      Load crossing = cut.get(List.of(arc.tail, arc.head));
      if (crossing != null) {
        crossing.capacity += capacity;
      } else if (capacity > 0) {
        arc.tail.onward.add(arc.head);
      }
    }
    if (priced) {
      price(arc, least, capacity);
    }
  }

  /**
   * An arc on which the potential rises by more than the weight must have a capacity, and pays for
   * it.
   */
  private void price(Lane arc, double least, double capacity) {
    double from = arc.tail.potential;
    double to = arc.head.potential;
    double toll = arc.tail.equals(arc.head) ? 0 : arc.head.price;
    expect(
        !Double.isNaN(from + to),
        "Arcs with an end that has no potential",
        () -> show(arc.tail, arc.head));
    double excess = to - toll - from - arc.weight;
    boolean violated = excess > ROUNDING * (Math.abs(from) + Math.abs(to - toll));
    expect(
        !violated || Double.isFinite(capacity),
        "Arcs on which the potential rises by more than the weight",
        () -> show(arc.tail, arc.head));
    if (violated ? Double.isFinite(capacity) : least > 0) {
      arcBound.add(violated ? capacity : least, arc.weight, from, -to, toll);
    }
    if (!violated && excess > 1e-11 * Math.abs(arc.weight)) {
      doubtful.add(new double[] {capacity - least, excess});
    }
  }

  private Site ofVertexRow(ResultRow row) {
    return site(row, "id", row.id("side").equals(Side.ROW.title()) ? Side.ROW : Side.COLUMN);
  }
}
