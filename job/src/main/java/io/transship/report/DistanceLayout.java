package io.transship.report;

import io.transship.graph.Adjacency;
import io.transship.graph.Dijkstra;
import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import io.transship.graph.UnionFind;
import io.transship.graph.Vectors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Places vertices so that distances on the page follow distances in the graph. For roads, that
 * comes close to the real map, though turned or mirrored.
 *
 * <p>Each component starts from pivot MDS (Brandes and Pich): the two principal axes of the squared
 * distances to a few far-flung pivots. Stress majorization (Gansner, Koren and North) then moves
 * each vertex to where its neighbours and the pivots would have it. In a small component every
 * vertex is a pivot. The components are set side by side in rows.
 */
final class DistanceLayout {
  /** Up to this many vertices, all pairs are taken into account. */
  static final int SMALL = 300;

  private static final int PIVOTS = 24;

  /** How many pulls of one vertex on another a large component may spend. */
  private static final double PULLS = 1e8;

  private static final int MOST_SWEEPS = 150;

  private final Adjacency graph;
  private final int size;
  private final int[] pivots;
  private final double[][] distances;
  private double[] x = {};
  private double[] y = {};

  private DistanceLayout(int size, EdgeList edges) {
    this.size = size;
    graph = Adjacency.of(size, edges);
    pivots = new int[size <= SMALL ? size : PIVOTS];
    distances = new double[pivots.length][];
  }

  /** Lays out the components in which some vertex is wanted. */
  static Layout of(int vertices, EdgeList edges, BitSet wanted) {
    int[] component = UnionFind.components(vertices, edges);
    Map<Integer, IntArrayList> members = new LinkedHashMap<>();
    wanted.stream().forEach(v -> members.computeIfAbsent(component[v], c -> new IntArrayList()));
    int[] position = new int[vertices];
    for (int v = 0; v < vertices; v++) {
      IntArrayList its = members.get(component[v]);
      if (its != null) {
        position[v] = its.size();
        its.add(v);
      }
    }
    Map<Integer, EdgeList> parts = new HashMap<>();
    double[] lengths = lengths(edges, vertices);
    for (int e = 0; e < edges.size(); e++) {
      if (edges.tail(e) != edges.head(e)) {
        parts
            .computeIfAbsent(component[edges.tail(e)], c -> new EdgeList())
            .add(position[edges.tail(e)], position[edges.head(e)], lengths[e]);
      }
    }
    Map<IntArrayList, DistanceLayout> drawn = new LinkedHashMap<>();
    members.entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> -entry.getValue().size()))
        .forEach(
            entry ->
                drawn.put(
                    entry.getValue(),
                    new DistanceLayout(
                            entry.getValue().size(),
                            parts.getOrDefault(entry.getKey(), new EdgeList()))
                        .solve()));
    return inRows(vertices, drawn);
  }

  /**
   * The weights in units of their median, with extremes cut back so that no edge vanishes or takes
   * up the page. If some weight is negative they are no lengths, and every edge gets 1.
   */
  private static double[] lengths(EdgeList edges, int vertices) {
    double[] weights = Vectors.of(edges.size(), edges::lighter);
    double[] sorted = DoubleStream.of(weights).sorted().toArray();
    if (sorted.length == 0 || sorted[0] < 0 || sorted[sorted.length / 2] == 0) {
      return Vectors.filled(edges.size(), 1.0);
    }
    double median = sorted[sorted.length / 2];
    double spread = vertices <= SMALL ? 1.3 : 50;
    return Vectors.of(
        edges.size(), e -> Math.max(1 / spread, Math.min(spread, weights[e] / median)));
  }

  private static Layout inRows(int vertices, Map<IntArrayList, DistanceLayout> drawn) {
    Layout layout =
        Layout.empty(
            vertices,
            "There are no coordinates, so vertices are placed by their distances in the network."
                + " This is not a map.",
            false);
    double margin = 1;
    double area =
        drawn.values().stream()
            .mapToDouble(part -> (extent(part.x) + margin) * (extent(part.y) + margin))
            .sum();
    double rowWidth = Math.sqrt(2 * area);
    double left = 0;
    double top = 0;
    double bottom = 0;
    for (Map.Entry<IntArrayList, DistanceLayout> entry : drawn.entrySet()) {
      DistanceLayout part = entry.getValue();
      if (left > 0 && left + extent(part.x) > rowWidth) {
        left = 0;
        top = bottom;
      }
      for (int v = 0; v < part.size; v++) {
        layout.put(entry.getKey().getInt(v), left + part.x[v], -top - part.y[v]);
      }
      left += extent(part.x) + margin;
      bottom = Math.max(bottom, top + extent(part.y) + margin);
    }
    return layout;
  }

  private DistanceLayout solve() {
    choosePivots();
    start();
    double sweeps = Math.min(MOST_SWEEPS, PULLS / size / pivots.length);
    for (int sweep = 0; sweep < sweeps && size > 1; sweep++) {
      for (int v = 0; v < size; v++) {
        relax(v);
      }
    }
    double[][] level = PrincipalAxes.of(new double[][] {x, y});
    x = fromZero(level[0]);
    y = fromZero(level[1]);
    return this;
  }

  /** Each pivot is the vertex farthest from those before it. */
  private void choosePivots() {
    double[] nearest = Vectors.filled(size, Double.POSITIVE_INFINITY);
    int next = 0;
    for (int p = 0; p < pivots.length; p++) {
      pivots[p] = next;
      distances[p] = Dijkstra.from(graph, next).distance();
      for (int v = 0; v < size; v++) {
        nearest[v] = Math.min(nearest[v], distances[p][v]);
        next = nearest[v] > nearest[next] || nearest[next] == 0 ? v : next;
      }
    }
  }

  private void start() {
    int used = Math.min(PIVOTS, pivots.length);
    double[] meanSquare =
        Vectors.of(size, v -> Vectors.sum(used, p -> distances[p][v] * distances[p][v]) / used);
    double[][] axes =
        PrincipalAxes.of(
            IntStream.range(0, used)
                .mapToObj(
                    p -> Vectors.of(size, v -> distances[p][v] * distances[p][v] - meanSquare[v]))
                .toArray(double[][]::new));
    // Squared distances exaggerate the wider axis by the square of its spread.
    double wide = Math.max(extent(axes[0]), Double.MIN_NORMAL);
    double narrow = Math.max(extent(axes[1]), 1e-9 * wide);
    double diameter = extent(distances[Math.min(1, used - 1)]);
    // A little noise parts vertices that are equally far from every pivot.
    x = Vectors.of(size, v -> diameter * axes[0][v] / wide + 0.1 * Hashes.uniform(1, v));
    y =
        Vectors.of(
            size,
            v ->
                diameter * axes[1][v] / narrow * Math.sqrt(narrow / wide)
                    + 0.1 * Hashes.uniform(2, v));
  }

  /** Moves a vertex to the weighted mean of the places at which the others would have it. */
  private void relax(int vertex) {
    // A pivot stands for its share of the vertices.
    double share = (double) size / pivots.length;
    int degree = graph.degree(vertex);
    double sumX = 0;
    double sumY = 0;
    double total = 0;
    for (int i = 0; i < degree + pivots.length; i++) {
      int slot = graph.start()[vertex] + i;
      int other = i < degree ? graph.neighbour()[slot] : pivots[i - degree];
      double wanted = i < degree ? graph.weight()[slot] : distances[i - degree][vertex];
      double dx = x[vertex] - x[other];
      double dy = y[vertex] - y[other];
      double apart = Math.sqrt(dx * dx + dy * dy);
      if (apart > 0) {
        double weight = (i < degree ? 1 : Math.min(share, wanted)) / (wanted * wanted);
        sumX += weight * (x[other] + wanted * dx / apart);
        sumY += weight * (y[other] + wanted * dy / apart);
        total += weight;
      }
    }
    if (total > 0) {
      x[vertex] = sumX / total;
      y[vertex] = sumY / total;
    }
  }

  private static double[] fromZero(double[] values) {
    double least = DoubleStream.of(values).min().orElse(0);
    return Vectors.of(values.length, i -> values[i] - least);
  }

  private static double extent(double[] values) {
    DoubleSummaryStatistics range = DoubleStream.of(values).summaryStatistics();
    return range.getMax() - range.getMin();
  }
}
