package io.transship.operation;

import io.transship.api.InputException;
import io.transship.api.Method;
import io.transship.api.Metric;
import io.transship.api.Unbalanced;
import io.transship.certificate.StatedFlow;
import io.transship.input.MassGraph;
import io.transship.io.Limits;
import io.transship.io.mass.Masses;
import io.transship.io.mass.Picture;
import io.transship.io.mass.Points;
import io.transship.method.Methods;
import io.transship.model.FlowModel;
import io.transship.pass.Engine;
import io.transship.result.Column;
import io.transship.result.Findings;
import io.transship.result.Operation;
import io.transship.result.OperationResult;
import io.transship.result.ResultTables;
import io.transship.solve.Settings;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The earth mover's distance between two pictures, or between two sets of weighted points. */
public final class EmdOperation {
  /** Beyond this, one pass over the pairs takes a core many minutes. */
  private static final double MOST_PAIRS = 1e11;

  private EmdOperation() {}

  /** The two inputs as a graph, and what the summary says about them. */
  private record Reading(
      MassGraph graph,
      Metric metric,
      Findings.@Nullable PictureSize picture,
      @Nullable List<String> coordinates) {}

  /** Without a metric, it is l1 for pictures and l2 for points. */
  public static OperationResult run(
      Backend backend,
      Supplier<Masses> from,
      Supplier<Masses> to,
      @Nullable Metric metric,
      Unbalanced rule,
      Settings settings) {
    return Execution.run(
        Operation.EMD,
        backend,
        settings,
        execution -> {
          // Read
          Reading input = read(execution, from.get(), to.get(), metric, settings.method());
          StatedFlow stated = input.graph.flow(rule);
          // Totals that differ are refused at once, since the engine begins with a pass over the
          // pairs.
          FlowModel.requireSettledTotals(stated);
          Engine engine = execution.hold(input.graph);
          // Model, solve and check
          SolvedFlow flow = SolvedFlow.of(execution, engine, stated, Methods::flow);
          // Write
          var tables =
              ResultTables.ofFlow(
                  flow.checked(),
                  rule,
                  execution.names(),
                  vertices -> sides(input.graph, vertices));
          return execution.solved(
              flow.run(), findings(input, flow), flow.reason(), tables, flow.checked().plan());
        });
  }

  private static Reading read(
      Execution execution, Masses from, Masses to, @Nullable Metric chosen, Method method) {
    execution.note("from", from);
    execution.note("to", to);
    if (from instanceof Picture != to instanceof Picture) {
      throw new InputException(
          "One of "
              + from.source()
              + " and "
              + to.source()
              + " is a picture and the other a table of points. Give two of a kind.");
    }
    Metric metric = chosen != null ? chosen : from instanceof Picture ? Metric.L1 : Metric.L2;
    Findings.PictureSize size = null;
    if (from instanceof Picture one && to instanceof Picture other) {
      one.checkSameSize(other);
      size = new Findings.PictureSize(one.rows(), one.columns());
      if (metric == Metric.L1) {
        return new Reading(MassGraph.grid(one, other), metric, size, null);
      }
    }
    Points sources = from.points();
    Points sinks = to.points().alignedWith(sources);
    checkPairs(sources.mass().length, sinks.mass().length);
    // Only sift serves one-way arcs.
    return new Reading(
        MassGraph.pairs(sources, sinks, metric, method == Method.SIFT),
        metric,
        size,
        sources.axisNames());
  }

  private static void checkPairs(int left, int right) {
    if ((double) left * right > MOST_PAIRS) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%,d by %,d points are more than the limit of 1e11 pairs. Use fewer points, or"
                  + " --metric l1 for pictures.",
              left,
              right));
    }
    Limits.checkVertices("The two sets of points", (long) left + right);
  }

  /** For points, the column that says which of the two sets each vertex is from. */
  private static List<Column> sides(MassGraph graph, int[] vertices) {
    if (graph.firstSink() == 0) {
      return List.of();
    }
    return List.of(
        new Column.Texts(
            "side",
            IntStream.of(vertices)
                .mapToObj(v -> v < graph.firstSink() ? "from" : "to")
                .toArray(String[]::new)));
  }

  private static Findings findings(Reading input, SolvedFlow flow) {
    StatedFlow stated = flow.stated();
    double mass =
        stated.demandFactor() == 1
            ? Math.min(stated.supplied(), stated.demanded())
            : stated.supplied();
    double meanDistance = mass > 0 ? flow.checked().cost() / mass : 0;
    return new Findings.Emd(
        flow.findings(), input.metric, input.picture, input.coordinates, mass, meanDistance);
  }
}
