package io.transship.method.points;

/**
 * For each sink of an auction, the arcs on which it is served, in a binary heap by their bids. The
 * lowest bid is the first to be turned away.
 */
final class Holders {
  private final int[] start;
  private final int[] size;
  private final int[] arcs;
  private final double[] bids;

  /** The heap of a sink may grow from its start up to that of the next. */
  Holders(int[] start) {
    this.start = start;
    size = new int[start.length - 1];
    arcs = new int[start[size.length]];
    bids = new double[arcs.length];
  }

  int lowestArc(int sink) {
    return arcs[start[sink]];
  }

  double lowestBid(int sink) {
    return bids[start[sink]];
  }

  void add(int sink, int arc, double bid) {
    int base = start[sink];
    int at = size[sink]++;
    for (; at > 0 && bids[base + (at - 1) / 2] > bid; at = (at - 1) / 2) {
      arcs[base + at] = arcs[base + (at - 1) / 2];
      bids[base + at] = bids[base + (at - 1) / 2];
    }
    arcs[base + at] = arc;
    bids[base + at] = bid;
  }

  void removeLowest(int sink) {
    int last = start[sink] + --size[sink];
    replaceLowest(sink, arcs[last], bids[last]);
  }

  void replaceLowest(int sink, int arc, double bid) {
    int base = start[sink];
    int at = 0;
    for (int child = 1; child < size[sink]; child = 2 * at + 1) {
      child += child + 1 < size[sink] && bids[base + child + 1] < bids[base + child] ? 1 : 0;
      if (bids[base + child] >= bid) {
        break;
      }
      arcs[base + at] = arcs[base + child];
      bids[base + at] = bids[base + child];
      at = child;
    }
    arcs[base + at] = arc;
    bids[base + at] = bid;
  }
}
