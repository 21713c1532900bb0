package io.transship.method;

import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Pass;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A feasible flow: amounts on the edges that the driver holds and, for the softmax methods, a part
 * on all edges that only the executors ever compute.
 *
 * @param leftover what each vertex did not ship out (positive) or get (negative); null if nothing
 */
public record FlowPlan(
    EdgeList edges, double[] amounts, @Nullable SoftmaxFlow spread, double @Nullable [] leftover)
    implements Serializable {

  /** Hands out the whole flow on each edge as the edges come by. Not for two threads. */
  public Dispenser dispenser() {
    return new Dispenser(this);
  }

  /** Takes the flow on each arc that has some. */
  public interface Shipments {
    void add(int from, int to, double flow, double weight);

    default void addIfPositive(int from, int to, double flow, double weight) {
      if (flow > 0) {
        add(from, to, flow, weight);
      }
    }
  }

  /** The pass that lists the whole flow, on slices without parallel edges, into a sink. */
  public Pass<Shipments> shipments(Shipments sink) {
    return (first, end) ->
        new Pass.Fold<>() {
          private final Dispenser flows = dispenser();

          @Override
          public void add(int owner, EdgeBlock block, int from, int to) {
            for (int e = from; e < to; e++) {
              int other = block.other()[e];
              // Each end sees the edge once. Taking at both would leave the second nothing.
              if (owner < other) {
                double flow =
                    flows.take(owner, other, block.out()[e], block.in()[e], EdgeList.UNBOUNDED);
                sink.addIfPositive(owner, other, flow, block.out()[e]);
                sink.addIfPositive(other, owner, -flow, block.in()[e]);
              }
            }
          }

          @Override
          public Shipments result() {
            return sink;
          }
        };
  }

  /** What is left of the driver's amounts. Of edges that are alike, the first take them. */
  public static final class Dispenser {
    private final @Nullable SoftmaxFlow spread;
    private final Long2DoubleOpenHashMap left = new Long2DoubleOpenHashMap();

    private Dispenser(FlowPlan plan) {
      spread = plan.spread;
      EdgeList edges = plan.edges;
      for (int e = 0; e < plan.amounts.length; e++) {
        int from = plan.amounts[e] > 0 ? edges.tail(e) : edges.head(e);
        int to = edges.other(e, from);
        left.addTo(
            key(from, to, edges.weightFrom(e, from), edges.weightFrom(e, to)),
            Math.abs(plan.amounts[e]));
      }
    }

    /** The flow on an edge, positive from tail to head. */
    public double take(int tail, int head, double forward, double backward, double capacity) {
      double everywhere = spread == null ? 0 : spread.on(tail, head, forward, backward);
      return everywhere
          + take(key(tail, head, forward, backward), capacity)
          - take(key(head, tail, backward, forward), capacity);
    }

    private double take(long arc, double capacity) {
      double wanted = left.get(arc);
      double amount = Math.min(wanted, capacity);
      if (amount > 0) {
        left.put(arc, wanted - amount);
      }
      return amount;
    }

    /** A softmax flow cancels against one whole edge; otherwise the arc alone matters. */
    private long key(int from, int to, double weight, double opposite) {
      return Hashes.mix(Hashes.edge(from, to, weight, spread == null ? 0 : opposite), from);
    }
  }
}
