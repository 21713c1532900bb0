package io.transship.pass;

import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import org.jspecify.annotations.Nullable;

/**
 * Brings edges to the driver, each once. Without capacities, parallel edges become one with the
 * lightest weight in each direction. With them, those alike in both weights add their capacities.
 */
public final class Gather {
  private Gather() {}

  public static EdgeList all(Engine engine) {
    return run(engine, null);
  }

  /** Everything that joins the same two vertices as one of the given edges. */
  public static EdgeList alongside(Engine engine, EdgeList edges) {
    LongOpenHashSet pairs = new LongOpenHashSet(edges.size());
    for (int e = 0; e < edges.size(); e++) {
      pairs.add(Hashes.pair(edges.tail(e), edges.head(e)));
    }
    return run(engine, pairs);
  }

  private static EdgeList run(Engine engine, @Nullable LongSet pairs) {
    return EdgeList.concat(
        engine.sweep("gather edges", new Collecting(pairs, engine.shape().capacitated())));
  }

  private record Collecting(@Nullable LongSet pairs, boolean capacitated)
      implements Pass<EdgeList> {
    @Override
    public Fold<EdgeList> open(int first, int end) {
      return new Collector(pairs, capacitated);
    }
  }

  private static final class Collector implements Pass.Fold<EdgeList> {
    private final @Nullable LongSet pairs;
    private final boolean capacitated;
    private final EdgeList gathered = new EdgeList();
    private final Long2IntOpenHashMap positions = new Long2IntOpenHashMap();

    Collector(@Nullable LongSet pairs, boolean capacitated) {
      this.pairs = pairs;
      this.capacitated = capacitated;
      positions.defaultReturnValue(-1);
    }

    @Override
    public void add(int owner, EdgeBlock edges, int from, int to) {
      for (int e = from; e < to; e++) {
        int other = edges.other()[e];
        long pair = Hashes.pair(owner, other);
        if (owner > other || (pairs != null && !pairs.contains(pair))) {
          continue;
        }
        int known =
            positions.putIfAbsent(
                capacitated ? edges.fingerprint(owner, e) : pair, gathered.size());
        if (known < 0) {
          gathered.add(owner, other, edges.out()[e], edges.in()[e], edges.capacity(e));
        } else {
          gathered.set(
              known,
              owner,
              other,
              Math.min(gathered.forward(known), edges.out()[e]),
              Math.min(gathered.backward(known), edges.in()[e]),
              gathered.capacity(known) + edges.capacity(e));
        }
      }
    }

    @Override
    public EdgeList result() {
      return gathered;
    }
  }
}
