package io.transship.pass;

import io.transship.graph.EdgeList;
import java.util.List;

/**
 * A graph as if it had no capacities. That is the same problem where each capacity is at least the
 * total supply, which is how DIMACS files say that there is no bound.
 */
public record WithoutCapacities(Engine engine) implements Engine {
  @Override
  public GraphStats stats() {
    GraphStats stated = engine.stats();
    return new GraphStats(
        stated.vertices(),
        stated.edges(),
        stated.heaviest(),
        stated.asymmetry(),
        EdgeList.UNBOUNDED,
        stated.checksum());
  }

  @Override
  public long gatherLimit() {
    return engine.gatherLimit();
  }

  @Override
  public <R> List<R> sweep(String name, Pass<R> pass) {
    return engine.sweep(name, new Hiding<>(pass));
  }

  private record Hiding<R>(Pass<R> pass) implements Pass<R> {
    @Override
    public Fold<R> open(int first, int end) {
      Fold<R> fold = pass.open(first, end);
      return new Fold<>() {
        @Override
        public void add(int owner, EdgeBlock edges, int from, int to) {
          fold.add(owner, new EdgeBlock(edges.other(), edges.out(), edges.in(), null), from, to);
        }

        @Override
        public R result() {
          return fold.result();
        }
      };
    }
  }
}
