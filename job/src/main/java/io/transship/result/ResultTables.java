package io.transship.result;

import io.transship.api.Unbalanced;
import io.transship.certificate.CheckedFlow;
import io.transship.certificate.CheckedPaths;
import io.transship.certificate.FlowPlan;
import io.transship.graph.EdgeList;
import io.transship.graph.PathTree;
import io.transship.graph.Vectors;
import io.transship.input.VertexNames;
import io.transship.io.bind.Edge;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of each operation's result, by name, in the order in which they are written. */
public final class ResultTables {
  private ResultTables() {}

  /**
   * The tables of a flow.
   *
   * @param describe further columns for the tables that have a row for each vertex
   */
  public static Map<String, List<Column>> ofFlow(
      CheckedFlow flow,
      Unbalanced rule,
      VertexNames names,
      Function<int[], List<Column>> describe) {
    Map<String, List<Column>> tables = new LinkedHashMap<>();
    FlowPlan plan = flow.plan();
    if (plan != null) {
      tables.put("flows", flows(plan, names));
    }
    tables.put("potentials", potentials(flow, names, describe));
    if (plan != null && rule == Unbalanced.PARTIAL) {
      tables.put("leftover", leftover(flow, names, describe));
    }
    return tables;
  }

  static List<Column> potentials(
      CheckedFlow flow, VertexNames names, Function<int[], List<Column>> describe) {
    return perVertex(
        names,
        IntStream.range(0, flow.potentials().length).toArray(),
        "potential",
        flow.potentials(),
        describe);
  }

  public static List<Column> leftover(
      CheckedFlow flow, VertexNames names, Function<int[], List<Column>> describe) {
    int[] keeping =
        IntStream.range(0, flow.leftover().length).filter(v -> flow.leftover()[v] != 0).toArray();
    return perVertex(names, keeping, "supply", flow.leftover(), describe);
  }

  /**
   * The tables of shortest paths.
   *
   * @param rows the row of the input by which a route enters each vertex; null without edge ids
   */
  public static Map<String, List<Column>> ofPaths(
      CheckedPaths paths, int[] targets, VertexNames names, @Nullable Map<Integer, Edge> rows) {
    Map<String, List<Column>> tables = new LinkedHashMap<>();
    PathTree tree = paths.tree();
    tables.put(
        "distances",
        List.of(
            ids("id", IntStream.range(0, tree.parent().length).toArray(), names),
            new Column.Numbers("distance", tree.distance()),
            new Column.Numbers("lower_bound", paths.lowerBound()),
            ids("parent", tree.parent(), names),
            ids("source", tree.sources(), names)));
    if (targets.length > 0) {
      tables.put("routes", routes(tree, targets, names, rows));
    }
    return tables;
  }

  public static Map<String, List<Column>> ofSpanner(EdgeList spanner, VertexNames names) {
    int size = spanner.size();
    return Map.of(
        "edges",
        List.of(
            ids(
                "src",
                IntStream.range(0, size)
                    .map(e -> Math.min(spanner.tail(e), spanner.head(e)))
                    .toArray(),
                names),
            ids(
                "dst",
                IntStream.range(0, size)
                    .map(e -> Math.max(spanner.tail(e), spanner.head(e)))
                    .toArray(),
                names),
            new Column.Numbers("weight", Vectors.of(size, spanner::forward))));
  }

  public static Map<String, List<Column>> ofEmbedding(double[][] axes, VertexNames names) {
    List<Column> columns = new ArrayList<>();
    columns.add(ids("id", IntStream.range(0, axes[0].length).toArray(), names));
    for (int d = 0; d < axes.length; d++) {
      columns.add(new Column.Numbers("x" + d, axes[d]));
    }
    return Map.of("embedding", columns);
  }

  public static List<Column> flows(FlowPlan plan, VertexNames names) {
    EdgeList edges = plan.edges();
    int[] used = FlowPlan.inOrderOfTravel(edges, plan.amounts());
    int[] from = IntStream.of(used).map(e -> edges.origin(e, plan.amounts()[e])).toArray();
    return List.of(
        ids("src", from, names),
        ids(
            "dst",
            IntStream.range(0, used.length).map(i -> edges.other(used[i], from[i])).toArray(),
            names),
        new Column.Numbers("flow", Vectors.of(used.length, i -> Math.abs(plan.amounts()[used[i]]))),
        new Column.Numbers(
            "weight", Vectors.of(used.length, i -> edges.weightFrom(used[i], from[i]))));
  }

  private static List<Column> routes(
      PathTree tree, int[] targets, VertexNames names, @Nullable Map<Integer, Edge> rows) {
    IntArrayList target = new IntArrayList();
    LongArrayList step = new LongArrayList();
    IntArrayList stop = new IntArrayList();
    for (int end : targets) {
      int[] route = tree.route(end);
      for (int i = 0; i < route.length; i++) {
        target.add(end);
        step.add(i);
        stop.add(route[i]);
      }
    }
    List<Column> columns =
        new ArrayList<>(
            List.of(
                ids("target", target.toIntArray(), names),
                new Column.Integers("step", step.toLongArray(), new BitSet()),
                ids("id", stop.toIntArray(), names),
                new Column.Numbers(
                    "distance", stop.intStream().mapToDouble(v -> tree.distance()[v]).toArray())));
    if (rows != null) {
      List<@Nullable Object> labels = new ArrayList<>();
      stop.intStream()
          .mapToObj(rows::get)
          .forEach(row -> labels.add(row == null ? null : row.label()));
      columns.add(Columns.of("edge_id", labels));
    }
    return columns;
  }

  private static List<Column> perVertex(
      VertexNames names,
      int[] vertices,
      String name,
      double[] values,
      Function<int[], List<Column>> describe) {
    Column numbers =
        new Column.Numbers(name, Vectors.of(vertices.length, row -> values[vertices[row]]));
    return Stream.concat(
            Stream.of(ids("id", vertices, names), numbers), describe.apply(vertices).stream())
        .toList();
  }

  /** A column of ids, empty where the vertex is negative. */
  public static Column ids(String name, int[] vertices, VertexNames names) {
    if (!names.integers()) {
      return new Column.Texts(
          name,
          IntStream.of(vertices)
              .mapToObj(v -> v < 0 ? null : names.cell(v))
              .toArray(String[]::new));
    }
    BitSet empty = new BitSet();
    IntStream.range(0, vertices.length).filter(row -> vertices[row] < 0).forEach(empty::set);
    return new Column.Integers(
        name,
        IntStream.of(vertices).mapToLong(v -> v < 0 ? 0 : (Long) names.cell(v)).toArray(),
        empty);
  }
}
