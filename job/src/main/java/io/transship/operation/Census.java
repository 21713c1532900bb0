package io.transship.operation;

import io.transship.api.InputException;
import io.transship.graph.EdgeList;
import io.transship.io.Limits;
import io.transship.io.bind.Edge;
import io.transship.io.table.Heading;
import io.transship.method.FlowProblem;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * What one reading of some edge rows shows: their ids, numbered as they came, and their least
 * flows. Censuses of separate rows merge into the same result in any order.
 */
public final class Census implements Serializable {
  private static final long serialVersionUID = 1;

  private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
  private final Object2IntOpenHashMap<String> words = new Object2IntOpenHashMap<>();
  private final LongArrayList degrees = new LongArrayList();
  private final HashMap<Object, BigDecimal> leastFlowShifts = new HashMap<>();
  private BigDecimal leastFlowCost = BigDecimal.ZERO;
  private long rows;
  private boolean capacities;

  /** Takes the edges that a row leaves for the solver. */
  public interface EdgeSink {
    void add(int tail, int head, double forward, double backward, double capacity);
  }

  public Census() {
    numbers.defaultReturnValue(-1);
    words.defaultReturnValue(-1);
  }

  /** Gives a sink what is left of a row once its least flow is shipped. Loops leave nothing. */
  public static void split(Edge edge, int tail, int head, EdgeSink sink) {
    if (tail == head || Math.min(edge.forward(), edge.backward()) == EdgeList.NO_ARC) {
      return;
    }
    if (edge.minFlow() == 0) {
      sink.add(tail, head, edge.forward(), edge.backward(), edge.capacity());
      return;
    }
    sink.add(tail, head, edge.forward(), EdgeList.NO_ARC, edge.capacity() - edge.minFlow());
    if (edge.backward() != EdgeList.NO_ARC) {
      sink.add(tail, head, EdgeList.NO_ARC, edge.backward(), edge.capacity());
    }
  }

  /** Counts a row, and passes it on with its ends numbered as in this census. */
  public void count(Edge edge, EdgeSink sink) {
    rows++;
    capacities |= edge.capacity() != EdgeList.UNBOUNDED;
    int tail = number(edge.src(), 1);
    int head = number(edge.dst(), 1);
    if (edge.minFlow() > 0) {
      BigDecimal least = BigDecimal.valueOf(edge.minFlow());
      leastFlowShifts.merge(edge.src(), least.negate(), BigDecimal::add);
      leastFlowShifts.merge(edge.dst(), least, BigDecimal::add);
      leastFlowCost = leastFlowCost.add(least.multiply(BigDecimal.valueOf(edge.forward())));
    }
    split(edge, tail, head, sink);
  }

  public Census merge(Census more) {
    more.forEachId((id, number) -> number(id, more.degrees.getLong(number)));
    more.leastFlowShifts.forEach((id, shift) -> leastFlowShifts.merge(id, shift, BigDecimal::add));
    leastFlowCost = leastFlowCost.add(more.leastFlowCost);
    rows += more.rows;
    capacities |= more.capacities;
    return this;
  }

  /** Checks the count of rows against the file's own claim, and fixes the order of the vertices. */
  public VertexIds finish(Heading heading) {
    long claimed = heading.facts().rows();
    if (claimed >= 0 && claimed != rows) {
      throw new InputException(
          heading.source()
              + " declares "
              + claimed
              + " edges but holds "
              + rows
              + ". It may be cut short; if it is whole, correct its header.");
    }
    // A file that declares n vertices and uses the id 0 numbers them 0 to n - 1.
    List<Object> declared = heading.facts().vertices();
    boolean fromZero =
        claimed >= 0 && numbers.containsKey(0L) && !numbers.containsKey((long) declared.size());
    declared.forEach(id -> number(fromZero ? (Object) ((Long) id - 1) : id, 0));
    if (size() == 0) {
      throw new InputException(
          heading.source() + " has no edges. It needs a row for each edge, with src and dst.");
    }
    Limits.checkVertices(heading.source(), size());
    return new VertexIds(numbers.keySet().toLongArray(), words.keySet().toArray(new String[0]));
  }

  public int size() {
    return degrees.size();
  }

  public boolean hasCapacities() {
    return capacities;
  }

  public boolean hasLeastFlows() {
    return !leastFlowShifts.isEmpty();
  }

  public long rows() {
    return rows;
  }

  /** The number that this census gave an id, or -1. */
  public int numberOf(Object id) {
    return id instanceof Long number ? numbers.get(number.longValue()) : words.getInt(id);
  }

  /** The final vertex for each number of this census. */
  public int[] vertices(VertexIds ids) {
    int[] vertices = new int[size()];
    forEachId((id, number) -> vertices[number] = ids.vertex(id));
    return vertices;
  }

  public long degree(int number) {
    return degrees.getLong(number);
  }

  /** The problem that is left once the least flows are shipped. */
  FlowProblem afterLeastFlows(FlowProblem problem, VertexIds ids) {
    double[] shift = new double[ids.size()];
    leastFlowShifts.forEach((id, amount) -> shift[ids.vertex(id)] = amount.doubleValue());
    return problem.afterLeastFlows(shift, leastFlowCost.doubleValue());
  }

  private int number(Object id, long degree) {
    int known =
        id instanceof Long number
            ? numbers.putIfAbsent(number.longValue(), size())
            : words.putIfAbsent((String) id, size());
    if (known < 0) {
      degrees.add(degree);
      return size() - 1;
    }
    degrees.elements()[known] += degree;
    return known;
  }

  private void forEachId(ObjIntConsumer<Object> action) {
    numbers
        .long2IntEntrySet()
        .fastForEach(entry -> action.accept(entry.getLongKey(), entry.getIntValue()));
    words
        .object2IntEntrySet()
        .fastForEach(entry -> action.accept(entry.getKey(), entry.getIntValue()));
  }
}
