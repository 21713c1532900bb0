package io.transship.pass;

import io.transship.graph.EdgeList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A graph in which some vertices are split in two: an entry that takes all their arcs in, and an
 * exit that has all their arcs out, joined by a free arc with a capacity. The edges stay where they
 * are, and are renumbered as each pass sees them.
 */
public final class SplitVertices implements Engine {
  private final Engine whole;
  private final Numbering numbering;
  private final GraphStats stats;

  /**
   * The new number of each vertex. An exit comes just after its entry, so ranges stay ranges.
   *
   * @param entries the entry of each vertex, and then the new number of vertices
   * @param bounds the capacity within each vertex; infinite if it is not split
   */
  public record Numbering(int[] entries, double[] bounds) implements Serializable {
    public static Numbering of(double[] bounds) {
      int[] entries = new int[bounds.length + 1];
      for (int v = 0; v < bounds.length; v++) {
        entries[v + 1] = entries[v] + (bounds[v] == EdgeList.UNBOUNDED ? 1 : 2);
      }
      return new Numbering(entries, bounds);
    }

    public int entry(int vertex) {
      return entries[vertex];
    }

    public int exit(int vertex) {
      return entries[vertex + 1] - 1;
    }

    public int size() {
      return entries[bounds.length];
    }

    /** The vertex that an entry or an exit belongs to. */
    public int original(int half) {
      int at = Arrays.binarySearch(entries, half);
      return at >= 0 ? at : -at - 2;
    }
  }

  public SplitVertices(Engine whole, Numbering numbering) {
    this.whole = whole;
    this.numbering = numbering;
    stats = GraphStats.total(sweep("survey edges", GraphStats.survey()));
  }

  @Override
  public GraphStats stats() {
    return stats;
  }

  @Override
  public long gatherLimit() {
    return whole.gatherLimit();
  }

  @Override
  public <R> List<R> sweep(String name, Pass<R> pass) {
    return whole.sweep(name, new Splitting<>(pass, numbering));
  }

  private record Splitting<R>(Pass<R> pass, Numbering numbering) implements Pass<R> {
    @Override
    public Fold<R> open(int first, int end) {
      SplitFold<R> fold =
          new SplitFold<>(pass.open(numbering.entry(first), numbering.entry(end)), numbering);
      for (int v = first; v < end; v++) {
        fold.addInnerArc(v);
      }
      return fold;
    }
  }

  private static final class SplitFold<R> implements Pass.Fold<R> {
    private final Pass.Fold<R> fold;
    private final Numbering numbering;
    private final EdgeBlock single = EdgeBlock.allocate(1, false, true);

    SplitFold(Pass.Fold<R> fold, Numbering numbering) {
      this.fold = fold;
      this.numbering = numbering;
    }

    void addInnerArc(int v) {
      if (numbering.entry(v) != numbering.exit(v)) {
        pass(numbering.entry(v), numbering.exit(v), 0, EdgeList.NO_ARC, numbering.bounds()[v]);
        pass(numbering.exit(v), numbering.entry(v), EdgeList.NO_ARC, 0, numbering.bounds()[v]);
      }
    }

    @Override
    public void add(int owner, EdgeBlock edges, int from, int to) {
      int entry = numbering.entry(owner);
      int exit = numbering.exit(owner);
      for (int e = from; e < to; e++) {
        int other = edges.other()[e];
        if (entry == exit && numbering.entry(other) == numbering.exit(other)) {
          pass(exit, numbering.exit(other), edges.out()[e], edges.in()[e], edges.capacity(e));
        } else {
          pass(exit, numbering.entry(other), edges.out()[e], EdgeList.NO_ARC, edges.capacity(e));
          pass(entry, numbering.exit(other), EdgeList.NO_ARC, edges.in()[e], edges.capacity(e));
        }
      }
    }

    private void pass(int owner, int other, double out, double in, double capacity) {
      if (Math.min(out, in) != EdgeList.NO_ARC) {
        single.set(0, other, out, in, capacity);
        fold.add(owner, single, 0, 1);
      }
    }

    @Override
    public R result() {
      return fold.result();
    }
  }
}
