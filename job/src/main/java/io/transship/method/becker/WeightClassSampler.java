package io.transship.method.becker;

import io.transship.certificate.ImplicitFlow;
import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Engine;
import io.transship.pass.Pass;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Samples the arcs of a flow so that they and the spanner hold a tree nearly as cheap as the flow.
 * The arcs into each vertex are split into classes whose weights lie within a factor 2, and each
 * class is sampled by itself. A circulation on light arcs then cannot crowd out a heavy arc that
 * the tree needs.
 *
 * <p>Becker, Forster, Karrenbauer and Lenzen, Near-optimal approximate shortest paths and
 * transshipment in distributed and streaming models (journal version), Algorithm 2, in the passes
 * of Theorem 4.13: one sums the flow in each class, and each further one is a repetition.
 */
final class WeightClassSampler {
  /** A class fails if it draws this many times the arcs expected of it. */
  private static final int OVERFLOW = 8;

  private WeightClassSampler() {}

  /** The flow into some vertices, by the {@link #key} of each class. */
  record ClassFlows(Long2DoubleOpenHashMap sums) implements Serializable {
    IntStream vertices() {
      return sums.keySet().longStream().mapToInt(key -> (int) (key >> Integer.SIZE));
    }
  }

  /**
   * Draws each arc independently, with probability {@code expected} times its share of its class's
   * flow. A class that draws nothing, or too much, draws again.
   *
   * @param expected the paper's 2 alpha lambda + 1
   * @return the edges, each with the vertex that its flow enters as its tail
   */
  static EdgeList sample(Engine engine, ImplicitFlow flow, double expected, long seed) {
    Long2DoubleOpenHashMap open = new Long2DoubleOpenHashMap();
    engine.sweep("flow by weight class", new Summing(flow)).forEach(part -> open.putAll(part.sums));
    double repetitions = Math.log(4.0 * open.size()) / Math.log(2);
    EdgeList sample = new EdgeList();
    for (int done = 0; done < repetitions && !open.isEmpty(); done++) {
      Drawing pass = new Drawing(flow, new ClassFlows(open), expected, Hashes.mix(seed, done));
      EdgeList drawn = EdgeList.concat(engine.sweep("sample arcs by weight class", pass));
      long[] classOf = new long[drawn.size()];
      Arrays.setAll(classOf, e -> key(drawn.tail(e), drawn.backward(e)));
      Long2IntOpenHashMap counts = new Long2IntOpenHashMap();
      LongStream.of(classOf).forEach(key -> counts.addTo(key, 1));
      counts.values().removeIf(count -> count >= OVERFLOW * expected);
      sample.addAll(drawn.filter(e -> counts.containsKey(classOf[e])));
      open.keySet().removeAll(counts.keySet());
    }
    return sample.sorted();
  }

  /** Names the class of an arc by the vertex that it enters and the exponent of its weight. */
  private static long key(int vertex, double weight) {
    return (long) vertex << Integer.SIZE | (Math.getExponent(weight) + Double.MAX_EXPONENT);
  }

  private static double inflow(ImplicitFlow flow, int owner, EdgeBlock edges, int edge) {
    return -flow.on(owner, edges.other()[edge], edges.out()[edge], edges.in()[edge]);
  }

  private record Summing(ImplicitFlow flow) implements Pass<ClassFlows> {
    @Override
    public Fold<ClassFlows> open(int first, int end) {
      return new Fold<>() {
        private final ClassFlows classes = new ClassFlows(new Long2DoubleOpenHashMap());

        @Override
        public void add(int owner, EdgeBlock edges, int from, int to) {
          for (int e = from; e < to; e++) {
            double amount = inflow(flow, owner, edges, e);
            if (amount > 0) {
              classes.sums.addTo(key(owner, edges.in()[e]), amount);
            }
          }
        }

        @Override
        public ClassFlows result() {
          return classes;
        }
      };
    }
  }

  private record Drawing(ImplicitFlow flow, ClassFlows classes, double expected, long seed)
      implements Pass<EdgeList> {
    @Override
    public Fold<EdgeList> open(int first, int end) {
      return new Fold<>() {
        private final EdgeList drawn = new EdgeList();

        @Override
        public void add(int owner, EdgeBlock edges, int from, int to) {
          for (int e = from; e < to; e++) {
            double amount = inflow(flow, owner, edges, e);
            double ofClass = amount > 0 ? classes.sums.get(key(owner, edges.in()[e])) : 0;
            if (ofClass > 0
                && Hashes.uniform(seed, edges.fingerprint(owner, e))
                    < expected * amount / ofClass) {
              drawn.add(owner, edges.other()[e], edges.out()[e], edges.in()[e], EdgeList.UNBOUNDED);
            }
          }
        }

        @Override
        public EdgeList result() {
          return drawn;
        }
      };
    }
  }
}
