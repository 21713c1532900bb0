package io.transship.engine.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.transship.io.bind.Edge;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All the rows between two vertices as one edge, which has the lightest arc in each direction.
 *
 * @param tail the lower of the two vertices
 */
record MergedEdge(int tail, int head, Arc forward, Arc backward) {
  /**
   * One direction of the edge.
   *
   * @param weight infinite if no row has an arc in this direction
   * @param label the {@code edge_id} of the row that the arc comes from
   */
  record Arc(double weight, @Nullable String label) {
    /** Of equally light rows, the one with the first id carries the flow, as it does on Spark. */
    private static final Comparator<Arc> LIGHTEST =
        Comparator.comparingDouble(Arc::weight)
            .thenComparing(
                Arc::label,
                Comparator.nullsFirst(
                    Comparator.comparingInt(String::length).thenComparing(String::compareTo)));

    private Arc orLighter(Arc other) {
      return LIGHTEST.compare(this, other) <= 0 ? this : other;
    }

    private void write(DataOutput out) throws IOException {
      out.writeDouble(weight);
      byte[] bytes = label == null ? new byte[0] : label.getBytes(UTF_8);
      out.writeInt(bytes.length);
      out.write(bytes);
    }

    private static Arc read(DataInput in) throws IOException {
      double weight = in.readDouble();
      byte[] bytes = new byte[in.readInt()];
      in.readFully(bytes);
      return new Arc(weight, bytes.length == 0 ? null : new String(bytes, UTF_8));
    }
  }

  /** The edge of a single row, whose ends are the given vertices. */
  static MergedEdge of(Edge row, int src, int dst) {
    String label = Objects.toString(row.label(), null);
    Arc forward = new Arc(row.forward(), label);
    Arc backward = new Arc(row.backward(), label);
    return src < dst
        ? new MergedEdge(src, dst, forward, backward)
        : new MergedEdge(dst, src, backward, forward);
  }

  /** A number that is the same for edges with the same ends, and by which edges are sorted. */
  long ends() {
    return (long) tail << 32 | head;
  }

  /** Merges this edge with another that has the same ends. */
  MergedEdge merge(MergedEdge other) {
    return new MergedEdge(
        tail, head, forward.orLighter(other.forward), backward.orLighter(other.backward));
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(tail);
    out.writeInt(head);
    forward.write(out);
    backward.write(out);
  }

  static MergedEdge read(DataInput in) throws IOException {
    return new MergedEdge(in.readInt(), in.readInt(), Arc.read(in), Arc.read(in));
  }
}
