package io.transship.bench;

import io.transship.graph.Adjacency;
import io.transship.graph.Dijkstra;
import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import io.transship.io.mass.Picture;
import io.transship.io.store.LocalStorage;
import io.transship.testing.Graphs;
import io.transship.testing.Instance;
import io.transship.testing.PublicData;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Writes a named instance as a DIMACS file, which every solver reads: {@code name size file}. */
public final class Instances {
  private Instances() {}

  public static void main(String[] args) throws IOException {
    Instance instance = named(args[0], Integer.parseInt(args[1]));
    try (Writer out = Files.newBufferedWriter(Path.of(args[2]))) {
      write(instance, out);
    }
  }

  static Instance named(String name, int size) {
    return switch (name) {
      case "unit-grid" -> Graphs.grid(size, 1, 1);
      case "weighted-grid" -> Graphs.grid(size, 100, 1);
      case "power-law" -> Graphs.powerLaw(size / 10, 10, 1, 1);
      case "bipartite" -> Graphs.transport(size, 1);
      case "classic", "shapes" -> pictures(name);
      case "streets" -> minneapolis(false, size);
      case "one-way-streets" -> minneapolis(true, size);
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** The second picture is scaled to the first and rounded, since the peers need whole numbers. */
  private static Instance pictures(String name) {
    double[] from = picture(name + "_1.png");
    double[] to = picture(name + "_2.png");
    double scale = DoubleStream.of(from).sum() / DoubleStream.of(to).sum();
    double[] supply = Vectors.of(from.length, v -> Math.rint(from[v] - scale * to[v]));
    return Graphs.grid(512, 1, 1).withSupply(Graphs.balanced(supply, new int[supply.length]));
  }

  private static double[] picture(String name) {
    return Objects.requireNonNull(
            Picture.read(
                LocalStorage.INSTANCE, PublicData.folder().resolve("emd/" + name).toString()))
        .mass();
  }

  /** Demands lie in the main strongly connected part: on that many vertices, or on all if 0. */
  private static Instance minneapolis(boolean oneWay, int demands) {
    Instance roads = PublicData.roads(PublicData.folder().resolve("roads/minneapolis.ddsg.gz"));
    EdgeList edges = oneWay ? roads.edges() : roads.edges().undirected();
    int n = roads.vertices();
    double[] there = Dijkstra.from(Adjacency.of(n, edges), 1000).distance();
    double[] back = Dijkstra.from(Adjacency.of(n, edges.reversed()), 1000).distance();
    int[] core = IntStream.range(0, n).filter(v -> Double.isFinite(there[v] + back[v])).toArray();
    double[] amounts = Graphs.supplies(demands == 0 ? core.length : demands, 1);
    double[] supply = new double[n];
    for (int i = 0; i < amounts.length; i++) {
      supply[core[(int) ((long) i * core.length / amounts.length)]] = amounts[i];
    }
    return new Instance(edges, supply);
  }

  private static void write(Instance instance, Writer out) throws IOException {
    EdgeList edges = instance.edges();
    long arcs =
        edges.size()
            + IntStream.range(0, edges.size())
                .filter(e -> Double.isFinite(edges.backward(e)))
                .count();
    out.write("p min " + instance.vertices() + " " + arcs + "\n");
    for (int v = 0; v < instance.vertices(); v++) {
      if (instance.supply()[v] != 0) {
        out.write("n " + (v + 1) + " " + (long) instance.supply()[v] + "\n");
      }
    }
    for (int e = 0; e < edges.size(); e++) {
      out.write(arc(edges.tail(e), edges.head(e), edges.forward(e)));
      if (Double.isFinite(edges.backward(e))) {
        out.write(arc(edges.head(e), edges.tail(e), edges.backward(e)));
      }
    }
  }

  private static String arc(int from, int to, double weight) {
    return "a " + (from + 1) + " " + (to + 1) + " 0 -1 " + (long) weight + "\n";
  }
}
