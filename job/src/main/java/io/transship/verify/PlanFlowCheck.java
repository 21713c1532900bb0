package io.transship.verify;

import io.transship.io.bind.Side;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Rechecks that a planned flow keeps every bound, meets the supplies, and ships the most if it
 * must.
 */
record PlanFlowCheck(PlanNetwork network, double volume) {
  private static final double SHARE = 1e-9;

  static PlanFlowCheck of(PlanNetwork network) {
    return new PlanFlowCheck(
        network,
        network.sites.values().stream()
            .mapToDouble(
                site -> Math.abs(network.terms.isMaxFlow() ? site.outLessIn.value() : site.supply))
            .sum());
  }

  void bounds() {
    network.lanes.forEach(
        (lane, load) -> {
          Supplier<String> name = () -> network.show(lane.tail(), lane.head());
          network.expect(
              load.capacity > 0 || load.flow == 0,
              "Flows on arcs that the input does not have",
              name);
          network.expect(
              load.capacity == 0
                  || (isAtMost(load.least, load.flow, 1e-12)
                      && isAtMost(load.flow, load.capacity, 1e-12)),
              "Flows outside their bounds",
              name);
        });
    for (Site site : network.sites.values()) {
      network.expect(
          isAtMost(site.entering, site.throughput, 2 * SHARE),
          "Vertices that take in more than their throughput",
          () -> network.terms.show(site));
      network.expect(
          site.price == 0 || Double.isFinite(site.throughput),
          "Prices at vertices that have no throughput",
          () -> network.terms.show(site));
      double share = site.leftover / site.supply;
      network.expect(
          site.leftover == 0 || (site.spare && share > 0 && share <= 1 + 1e-12),
          "Leftovers that are no part of a supply that may stay",
          () -> network.terms.show(site));
    }
  }

  /**
   * Each vertex balances to its rounding, and those with a supply may together be off by the stated
   * dust.
   */
  void balance(double dust) {
    boolean whole =
        volume < 0x1p53
            && network.lanes.values().stream().allMatch(load -> isWhole(load.flow))
            && network.sites.values().stream()
                .allMatch(site -> isWhole(site.supply) && isWhole(site.leftover));
    double spread = 0;
    for (Site site : network.sites.values()) {
      double off = site.outLessIn.value() + site.leftover - site.supply;
      double through =
          (site.outLessIn.size() + Math.abs(site.supply) + Math.abs(site.leftover)) / 2;
      double rounding = whole ? 0 : SHARE * through + Math.min(1e-14 * scale(), 0.25);
      boolean isTerminal = network.terms.isMaxFlow() && site.supply != 0;
      double excess =
          Math.max(
              0, (isTerminal ? -site.supply * site.outLessIn.value() : Math.abs(off)) - rounding);
      spread += excess;
      network.expect(
          excess == 0
              || (site.supply != 0 && spread <= Math.min(dust * (1 + SHARE), 3e-7 * volume)),
          "Vertices whose flows do not add up to their supply",
          () -> network.terms.show(site));
    }
  }

  /**
   * The cut's arcs are full, and every other way on from a supply that stays ends before any unmet
   * demand.
   */
  void cut() {
    network.lanes.forEach(
        (lane, load) -> {
          PlanNetwork.Load crossing = network.cut.get(List.of(lane.tail(), lane.head()));
          if (crossing != null && !lane.tail().equals(lane.head())) {
            crossing.flow += load.flow;
          }
          if (!isAtMost(load.flow - noise(), load.least, SHARE)) {
            lane.head().back.add(lane.tail());
          }
        });
    network.cut.forEach(
        (ends, load) -> {
          boolean isVertex = ends.get(0).equals(ends.get(1));
          double capacity = isVertex ? ends.get(0).throughput : load.capacity;
          double flow = isVertex ? ends.get(0).entering : load.flow;
          network.expect(
              isAtMost(capacity, load.listedCapacity, SHARE)
                  && isAtMost(load.listedCapacity, capacity, SHARE)
                  && isAtMost(capacity - noise(), flow, SHARE),
              "Rows of the cut that are not full arcs of the input",
              () -> network.show(ends.get(0), ends.get(1)));
        });
    for (Site site : reachable()) {
      network.expect(
          !(site.supply < 0 && couldTakeMore(site)),
          "Demands that more could be shipped to, past the cut",
          () -> network.terms.show(site));
    }
  }

  /**
   * Each supplier sends and each customer gets what the flow says; and without cycles, at the
   * flow's cost.
   */
  void deliveries(List<ResultRow> rows) {
    Map<Site, Double> sent = new HashMap<>();
    ExactSum cost = new ExactSum();
    for (ResultRow row : rows) {
      Site origin = network.site(row, "origin", Side.ROW);
      Site destination = network.site(row, "destination", Side.COLUMN);
      double amount = row.number("amount");
      network.expect(
          amount > 0 && origin.supply > 0 && destination.supply < 0,
          "Deliveries that are not from a supplier to a customer",
          () -> network.show(origin, destination));
      sent.merge(origin, amount, Double::sum);
      sent.merge(destination, -amount, Double::sum);
      cost.add(network.terms.maximize() ? -amount : amount, row.number("unit_cost"));
    }
    for (Site site : network.sites.values()) {
      network.expect(
          Math.abs(sent.getOrDefault(site, 0.0) - site.outLessIn.value())
              <= 2 * SHARE * site.outLessIn.size() + noise(),
          "Vertices whose deliveries do not add up to their flows",
          () -> network.terms.show(site));
    }
    network.lanes.forEach((lane, load) -> cost.add(-load.flow, lane.weight()));
    network.expect(
        Math.abs(cost.value()) <= 4 * SHARE * cost.size() || hasCycle(),
        "Tables of deliveries that cost other than the flow",
        () -> "one that is off by " + cost.value());
  }

  private Set<Site> reachable() {
    Set<Site> exits = new LinkedHashSet<>();
    Set<Site> entries = new HashSet<>();
    Deque<Site> waiting = new ArrayDeque<>();
    network.sites.values().stream()
        .filter(site -> site.supply > 0 && couldTakeMore(site))
        .forEach(waiting::add);
    while (!waiting.isEmpty()) {
      Site site = waiting.remove();
      if (exits.add(site)) {
        // From an exit the search goes on to the next entries, and back to the vertex's own.
        for (Site next : Stream.concat(site.onward.stream(), Stream.of(site)).toList()) {
          if (entries.add(next)) {
            waiting.addAll(next.back);
            waiting.addAll(next.inCut ? List.of() : List.of(next));
          }
        }
      }
    }
    return exits;
  }

  private boolean couldTakeMore(Site site) {
    return network.terms.isMaxFlow()
        || Math.abs(site.leftover) > Math.min(SHARE * Math.abs(site.supply) + noise(), 0.5);
  }

  private boolean hasCycle() {
    Map<Site, Integer> arcsIn = new HashMap<>();
    Map<Site, List<Site>> next = new HashMap<>();
    network
        .lanes
        .keySet()
        .forEach(
            lane -> {
              arcsIn.merge(lane.head(), 1, Integer::sum);
              next.computeIfAbsent(lane.tail(), tail -> new ArrayList<>()).add(lane.head());
            });
    Deque<Site> free =
        new ArrayDeque<>(next.keySet().stream().filter(site -> !arcsIn.containsKey(site)).toList());
    while (!free.isEmpty()) {
      for (Site head : next.getOrDefault(free.remove(), List.of())) {
        if (arcsIn.merge(head, -1, Integer::sum) == 0) {
          free.add(head);
        }
      }
    }
    return arcsIn.values().stream().anyMatch(count -> count > 0);
  }

  /**
   * The size of the amounts that the solver worked with. A maximum flow's supplies follow its
   * capacities.
   */
  private double scale() {
    return network.terms.isMaxFlow()
        ? volume
            + 4
                * (network.terms.sources().size() + network.terms.sinks().size())
                * Math.min(network.totalCapacity, 0x1p20 * volume)
        : volume;
  }

  private double noise() {
    return Math.min(1e-14 * scale(), 0.25);
  }

  /** Whole numbers have no rounding. */
  private static boolean isAtMost(double amount, double most, double share) {
    return amount <= most
        || (amount - most <= share * Math.abs(amount)
            && !(isWhole(amount) && isWhole(most))
            && Double.isFinite(amount));
  }

  private static boolean isWhole(double amount) {
    return amount == Math.rint(amount) && Math.abs(amount) < 0x1p53;
  }
}
