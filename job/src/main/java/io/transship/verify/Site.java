package io.transship.verify;

import java.util.ArrayList;
import java.util.List;

/** What the input and the result say about one vertex of a planning problem. */
final class Site {
  final String id;
  final ExactSum outLessIn = new ExactSum();

  /** The vertices to which more could be sent from here, and back to which less could be taken. */
  final List<Site> onward = new ArrayList<>();

  final List<Site> back = new ArrayList<>();

  boolean inInput;
  double supply;
  double penalty = Double.POSITIVE_INFINITY;
  double throughput = Double.POSITIVE_INFINITY;
  double potential = Double.NaN;
  double price;
  double leftover;
  double entering;

  /** Whether some of its supply or demand may stay. */
  boolean spare;

  /** Whether the cut passes through it. */
  boolean inCut;

  Site(String id) {
    this.id = id;
  }

  double leftoverCost() {
    return Double.isFinite(penalty) ? penalty : 0;
  }

  /** What each unit that stays here adds to the lower bound. */
  double boundPerUnitLeft() {
    return leftoverCost() + Math.signum(supply) * potential;
  }
}
