package io.transship.method.points;

import io.transship.graph.Vectors;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;

/**
 * One phase of the auction algorithm for transport problems. It turns any flow and potentials into
 * a flow that meets the supplies, and in which each source uses only arcs within one <em>step</em>
 * of its best. That flow costs at most a step for each unit more than the least on these arcs.
 *
 * <p>A sink's price is minus its potential, and an arc's <em>value</em> is its cost plus that
 * price. A source with mass left bids for its arc of least value, as high as keeps that arc within
 * a step of the next best. A sink that has too much turns away its lowest bids, and raises its
 * price to the lowest that it keeps. Now and then {@link PriceRaise} raises all prices at once.
 *
 * <p>Bertsekas and Castañon, The auction algorithm for the transportation problem.
 */
final class Auction {
  /** A source with more arcs than this does not compare them all for each bid. */
  private static final int MOST_TO_COMPARE = 64;

  /** Between two raises of all prices, the bids look at each arc about this many times. */
  private static final long SWEEPS_BETWEEN_RAISES = 2;

  private final int[] first;
  private final int[] head;
  private final double[] cost;
  private final double[] flow;
  private final double[] supply;
  private final double step;
  private final int[] tail;

  /** At a sink, its price. At a source, a lower bound on the values of its arcs. */
  private final double[] price;

  /** What a source has yet to ship, or minus what a sink has yet to get. */
  private final double[] excess;

  /** The latest bid on each arc. */
  private final double[] bid;

  /** For a source with many arcs, the one before which none is worth a bid. */
  private final int[] current;

  private final Holders holders;
  private final PriceRaise raise;
  private final IntArrayFIFOQueue bidders = new IntArrayFIFOQueue();
  private long work;

  private Auction(Candidates arcs, double[] supply, double[] potentials, double step) {
    first = arcs.first();
    head = arcs.head();
    cost = arcs.cost();
    flow = arcs.flow();
    this.supply = supply;
    this.step = step;
    tail = new int[arcs.size()];
    price = Vectors.times(-1, potentials);
    excess = supply.clone();
    bid = Vectors.filled(arcs.size(), Double.NEGATIVE_INFINITY);
    current = first.clone();
    raise = new PriceRaise(arcs, supply, step);
    holders = new Holders(raise.firstInto());
  }

  /** Changes the flow and the potentials in place. The arcs must be able to carry the supplies. */
  static void run(
      Candidates arcs, double[] supply, double[] potentials, double step, Runnable poll) {
    Auction auction = new Auction(arcs, supply, potentials, step);
    for (int v = 0; v < supply.length; v++) {
      if (supply[v] > 0) {
        auction.keepGoodArcs(v);
      }
    }
    while (!auction.bidFor(SWEEPS_BETWEEN_RAISES * arcs.size())) {
      poll.run();

      auction.raise.run(auction.price, auction.excess);
    }
    for (int v = 0; v < supply.length; v++) {
      potentials[v] = -auction.price[v];
    }
  }

  /** Takes back what a source ships on arcs that are more than a step worse than its best. */
  private void keepGoodArcs(int source) {
    price[source] = leastValue(source);
    for (int arc = first[source]; arc < first[source + 1]; arc++) {
      tail[arc] = source;
      if (flow[arc] > 0 && cost[arc] + price[head[arc]] <= price[source] + step) {
        excess[source] -= flow[arc];
        excess[head[arc]] += flow[arc];
        holders.add(head[arc], arc, bidOn(arc));
      } else {
        flow[arc] = 0;
      }
    }
    if (excess[source] > 0) {
      bidders.enqueue(source);
    }
  }

  /** Takes bids until about this many arcs have been looked at. True if all mass is placed. */
  private boolean bidFor(long arcs) {
    for (long limit = work + arcs; !bidders.isEmpty() && work < limit; ) {
      int source = bidders.dequeueInt();
      if (first[source + 1] - first[source] <= MOST_TO_COMPARE) {
        bidOnBest(source);
      } else {
        bidOnNextGood(source);
      }
    }
    return bidders.isEmpty();
  }

  private void bidOnBest(int source) {
    int bestArc = -1;
    double best = Double.POSITIVE_INFINITY;
    double second = Double.POSITIVE_INFINITY;
    for (int arc = first[source]; arc < first[source + 1]; arc++) {
      double value = cost[arc] + price[head[arc]];
      if (value < second) {
        second = value < best ? best : value;
        bestArc = value < best ? arc : bestArc;
        best = value < best ? value : best;
      }
    }
    work += first[source + 1] - first[source];
    price[source] = best;
    bid[bestArc] = (second == Double.POSITIVE_INFINITY ? best : second) + step - cost[bestArc];
    ship(source, bestArc);
  }

  /** Bids on the next arc within half a step of the best, going round the source's arcs. */
  private void bidOnNextGood(int source) {
    int arc = current[source];
    while (cost[arc] + price[head[arc]] > price[source] + step / 2) {
      work++;
      if (++arc == first[source + 1]) {
        arc = first[source];
        price[source] = leastValue(source);
      }
    }
    work += 8;
    current[source] = arc;
    ship(source, arc);
  }

  private void ship(int source, int arc) {
    int sink = head[arc];
    double amount = Math.min(excess[source], -supply[sink] - flow[arc]);
    if (flow[arc] == 0) {
      holders.add(sink, arc, bidOn(arc));
    }
    flow[arc] += amount;
    excess[source] -= amount;
    excess[sink] += amount;
    if (excess[source] > 0) {
      bidders.enqueue(source);
    }
    if (excess[sink] >= 0) {
      turnAway(sink);
    }
  }

  /** Sheds what a full sink has too much, and raises its price. */
  private void turnAway(int sink) {
    while (true) {
      int arc = holders.lowestArc(sink);
      double lowest = bidOn(arc);
      if (lowest > holders.lowestBid(sink)) {
        holders.replaceLowest(sink, arc, lowest);
      } else if (excess[sink] == 0) {
        price[sink] = lowest > price[sink] ? lowest : price[sink];
        return;
      } else {
        double amount = Math.min(excess[sink], flow[arc]);
        if (excess[tail[arc]] == 0) {
          bidders.enqueue(tail[arc]);
        }
        excess[tail[arc]] += amount;
        excess[sink] -= amount;
        flow[arc] -= amount;
        if (flow[arc] == 0) {
          holders.removeLowest(sink);
        }
      }
    }
  }

  /** The highest price at which an arc is known to stay within a step of its source's best. */
  private double bidOn(int arc) {
    double implied = price[tail[arc]] + step - cost[arc];
    return implied > bid[arc] ? implied : bid[arc];
  }

  private double leastValue(int source) {
    double least = Double.POSITIVE_INFINITY;
    for (int arc = first[source]; arc < first[source + 1]; arc++) {
      double value = cost[arc] + price[head[arc]];
      least = value < least ? value : least;
    }
    work += first[source + 1] - first[source];
    return least;
  }
}
