package io.transship.pass;

import io.transship.graph.EdgeList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/** Runs passes over slices that the caller holds, one after another. */
public final class MemoryEngine implements Engine {
  private final List<Slice> slices;
  private final Shape shape;

  public MemoryEngine(List<Slice> slices) {
    this.slices = slices;
    this.shape = Shape.total(sweep("survey", Shape.survey()));
  }

  public static MemoryEngine of(int vertices, EdgeList edges) {
    return new MemoryEngine(List.of(slice(edges, 0, vertices)));
  }

  /** The slice of an edge list that a range of vertices owns. */
  public static StoredSlice slice(EdgeList edges, int first, int end) {
    EdgeBlock block =
        EdgeBlock.allocate(2 * edges.size(), edges.isSymmetric(), edges.isCapacitated());
    IntArrayList owners = new IntArrayList();
    for (int side = 0; side < 2 * edges.size(); side++) {
      int e = side / 2;
      int owner = side % 2 == 0 ? edges.tail(e) : edges.head(e);
      int other = edges.other(e, owner);
      if (owner >= first && owner < end && owner != other) {
        block.set(
            owners.size(),
            other,
            edges.weightFrom(e, owner),
            edges.weightFrom(e, other),
            edges.capacity(e));
        owners.add(owner);
      }
    }
    return StoredSlice.of(
        first,
        end,
        List.of(new StoredSlice.Piece(owners.toIntArray(), block)),
        block.capacities() != null);
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public <R> List<R> sweep(String name, Pass<R> pass) {
    return slices.stream().map(slice -> slice.run(pass)).toList();
  }
}
