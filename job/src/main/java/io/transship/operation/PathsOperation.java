package io.transship.operation;

import io.transship.api.InputException;
import io.transship.graph.PathTree;
import io.transship.graph.Vectors;
import io.transship.io.bind.EdgeOptions;
import io.transship.io.bind.EdgeReader;
import io.transship.io.table.Heading;
import io.transship.io.table.Ids;
import io.transship.method.Methods;
import io.transship.method.PathBounds;
import io.transship.method.Run;
import io.transship.method.Settings;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How far every vertex is from the nearest source, and the routes to some targets. */
public final class PathsOperation {
  private PathsOperation() {}

  public static Answer run(
      Backend backend,
      Backend.EdgeInput edges,
      EdgeOptions columns,
      List<?> from,
      List<?> to,
      Settings settings) {
    Report report = new Report("paths", backend, settings);
    if (from.isEmpty()) {
      throw new InputException("Shortest paths need a source. Name one with --source.");
    }
    List<Object> sourceIds = from.stream().map(Ids::of).distinct().toList();
    List<Object> targetIds = to.stream().map(Ids::of).distinct().toList();
    Backend.Graph graph =
        report.load(edges, EdgeReader.forPaths(edges.heading(), columns, sourceIds));
    int[] sources =
        IntStream.of(vertices("source", sourceIds, graph.ids(), edges.heading()))
            .sorted()
            .toArray();
    int[] targets = vertices("target", targetIds, graph.ids(), edges.heading());

    Names names = graph.ids().names();
    double[] question =
        IntStream.concat(IntStream.of(sources), IntStream.of(targets).map(v -> ~v))
            .asDoubleStream()
            .toArray();
    Run run = report.start(graph.engine(), names, question, graph.ids());
    PathBounds bounds = Methods.paths(run, sources, targets);
    PathTree tree = bounds.tree();

    // As text, since JSON readers round integers beyond 2^53.
    report.put("sources", IntStream.of(sources).mapToObj(v -> run.id(v).toString()).toList());
    report.put("targets", IntStream.of(targets).mapToObj(v -> run.id(v).toString()).toList());
    report.put("reached", DoubleStream.of(tree.distance()).filter(Double::isFinite).count());
    report.put(
        "farthest", DoubleStream.of(tree.distance()).filter(Double::isFinite).max().orElse(0));
    report.table(
        "distances",
        List.of(
            names.column("id", IntStream.range(0, run.vertices()).toArray()),
            new Field.Numbers("distance", tree.distance()),
            new Field.Numbers("lower_bound", Vectors.of(run.vertices(), bounds::lowerBound)),
            names.column("parent", tree.parent()),
            names.column("source", tree.sources())));
    if (targets.length > 0) {
      report.table("routes", routes(tree, targets, names));
      report.warn(
          IntStream.of(targets)
              .filter(target -> Double.isInfinite(tree.distance()[target]))
              .mapToObj(
                  target -> "No route to the target " + Ids.quote(run.id(target)) + " was found.")
              .toList());
    }
    return report.certified(run, bounds.gap(), names, null);
  }

  private static int[] vertices(String role, List<Object> wanted, VertexIds ids, Heading heading) {
    for (Object id : wanted) {
      if (ids.find(id) < 0) {
        throw new InputException(
            "The "
                + role
                + " "
                + Ids.quote(id)
                + " is not a vertex of "
                + heading.source()
                + ". Its ids look like "
                + Ids.quote(ids.id(0))
                + " and "
                + Ids.quote(ids.id(ids.size() - 1))
                + ".");
      }
    }
    return wanted.stream().mapToInt(ids::find).distinct().toArray();
  }

  private static List<Field> routes(PathTree tree, int[] targets, Names names) {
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
    return List.of(
        names.column("target", target.toIntArray()),
        new Field.Integers("step", step.toLongArray(), new BitSet()),
        names.column("id", stop.toIntArray()),
        new Field.Numbers(
            "distance", stop.intStream().mapToDouble(v -> tree.distance()[v]).toArray()));
  }
}
