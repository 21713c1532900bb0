package io.transship.operation;

import io.transship.api.InputException;
import io.transship.api.Unbalanced;
import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import io.transship.io.bind.EdgeOptions;
import io.transship.io.bind.EdgeReader;
import io.transship.io.bind.Supplies;
import io.transship.io.table.Ids;
import io.transship.io.table.Table;
import io.transship.method.Amounts;
import io.transship.method.FlowBounds;
import io.transship.method.FlowPlan;
import io.transship.method.FlowProblem;
import io.transship.method.Methods;
import io.transship.method.Run;
import io.transship.method.Settings;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cheapest way to move supplies to demands over an edge table. */
public final class FlowOperation {
  private FlowOperation() {}

  /** Without a table of supplies, the edge file must hold them. */
  public static Answer run(
      Backend backend,
      Backend.EdgeInput edges,
      EdgeOptions columns,
      @Nullable Table supplyTable,
      Unbalanced unbalanced,
      Settings settings) {
    Report report = new Report("flow", backend, settings);
    Supplies supplies =
        supplyTable == null ? Supplies.within(edges.heading()) : Supplies.read(supplyTable);
    report.warn(supplies.warnings());
    Backend.Graph graph =
        report.load(edges, EdgeReader.forFlow(edges.heading(), columns, supplies));
    report.put("capacitated", graph.engine().shape().capacitated());

    FlowProblem problem =
        graph
            .census()
            .afterLeastFlows(
                FlowProblem.of(byVertex(supplies, graph.ids()), unbalanced), graph.ids());
    Names names = graph.ids().names();
    Run run = report.start(graph.engine(), names, problem.supply(), graph.ids());
    FlowBounds bounds = Methods.flow(run, problem);
    return answer(report, run, bounds, unbalanced, names, vertices -> List.of());
  }

  /**
   * The tables and summary of a flow.
   *
   * @param describe further columns for the tables that have a row a vertex
   */
  static Answer answer(
      Report report,
      Run run,
      FlowBounds bounds,
      Unbalanced unbalanced,
      Names names,
      Function<int[], List<Field>> describe) {
    report.put("cost", bounds.cost());
    report.put("lower_bound", bounds.lowerBound());
    report.put("unbalanced", Settings.spell(unbalanced));
    int[] all = IntStream.range(0, run.vertices()).toArray();
    FlowPlan plan = bounds.plan();
    if (plan != null) {
      report.table("flows", flows(plan, names));
    }
    report.table("potentials", perVertex(names, all, "potential", bounds.potentials(), describe));
    if (plan != null && unbalanced == Unbalanced.PARTIAL) {
      double[] left = Objects.requireNonNullElse(plan.leftover(), new double[all.length]);
      report.put("leftover", DoubleStream.of(left).sum());
      report.table(
          "leftover",
          perVertex(
              names,
              IntStream.of(all).filter(v -> left[v] != 0).toArray(),
              "supply",
              left,
              describe));
    }
    return report.certified(run, bounds.gap(), names, plan);
  }

  private static double[] byVertex(Supplies supplies, VertexIds ids) {
    double[] supply = new double[ids.size()];
    supplies
        .byId()
        .forEach(
            (id, amount) -> {
              int vertex = ids.find(id);
              if (vertex >= 0) {
                supply[vertex] += amount;
              } else if (amount != 0) {
                throw new InputException(
                    supplies.source()
                        + " gives "
                        + Ids.quote(id)
                        + " a "
                        + (amount > 0 ? "supply" : "demand")
                        + " of "
                        + Amounts.show(Math.abs(amount))
                        + ", but no edge has that id. Check its spelling, or add its edges.");
              }
            });
    return supply;
  }

  private static List<Field> flows(FlowPlan plan, Names names) {
    EdgeList edges = plan.edges();
    double[] amounts = plan.amounts();
    IntUnaryOperator from = e -> amounts[e] > 0 ? edges.tail(e) : edges.head(e);
    int[] used = IntStream.range(0, amounts.length).filter(e -> amounts[e] != 0).toArray();
    LongArrays.radixSortIndirect(
        used,
        IntStream.range(0, amounts.length)
            .mapToLong(e -> (long) from.applyAsInt(e) << 32 | edges.other(e, from.applyAsInt(e)))
            .toArray(),
        true);
    return List.of(
        names.column("src", IntStream.of(used).map(from).toArray()),
        names.column(
            "dst", IntStream.of(used).map(e -> edges.other(e, from.applyAsInt(e))).toArray()),
        new Field.Numbers(
            "flow", IntStream.of(used).mapToDouble(e -> Math.abs(amounts[e])).toArray()),
        new Field.Numbers(
            "weight",
            IntStream.of(used)
                .mapToDouble(e -> edges.weightFrom(e, from.applyAsInt(e)))
                .toArray()));
  }

  private static List<Field> perVertex(
      Names names,
      int[] vertices,
      String name,
      double[] values,
      Function<int[], List<Field>> describe) {
    Field numbers =
        new Field.Numbers(name, Vectors.of(vertices.length, row -> values[vertices[row]]));
    return Stream.concat(
            Stream.of(names.column("id", vertices), numbers), describe.apply(vertices).stream())
        .toList();
  }
}
