package io.transship.verify;

import io.transship.io.bind.Side;
import io.transship.io.table.Ids;
import java.util.List;

/**
 * What a summary says about how a planning problem was stated.
 *
 * @param passedOn the columns of the flows that come from the input's rows
 */
record PlanTerms(
    String operation,
    String rule,
    boolean maximize,
    boolean unitAmounts,
    List<String> sources,
    List<String> sinks,
    List<String> passedOn) {
  boolean isMaxFlow() {
    return operation.equals("maxflow");
  }

  boolean shipsMost() {
    return rule.equals("most");
  }

  /** The vertex that a result's id stands for. In a transport problem that depends on its side. */
  String vertex(String id, Side side) {
    return operation.equals("transport") ? side.vertex(id) : id;
  }

  /** The vertex as messages name it. */
  String show(Site site) {
    return operation.equals("transport")
        ? Side.of(site.id).title() + " " + Ids.quote(Side.label(site.id))
        : Ids.quote(site.id);
  }
}
