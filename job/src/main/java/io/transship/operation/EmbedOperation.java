package io.transship.operation;

import io.transship.io.bind.EdgeOptions;
import io.transship.io.bind.EdgeReader;
import io.transship.method.Embedder;
import io.transship.method.Run;
import io.transship.method.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A vector for every vertex, whose l1 distances follow those of the graph. */
public final class EmbedOperation {
  /** More than the solver's own embedding has, since here single distances matter. */
  public static final int DEFAULT_DIMENSIONS = 16;

  private EmbedOperation() {}

  public static Answer run(
      Backend backend, Backend.EdgeInput edges, EdgeOptions columns, Settings settings) {
    Report report = new Report("embed", backend, settings);
    settings.checkOneGo("embed");
    Backend.Graph graph = report.load(edges, EdgeReader.forDistances(edges.heading(), columns));
    Names names = graph.ids().names();
    Run run = report.start(graph.engine(), names);
    double[][] axes = Embedder.embed(run).axes();
    List<Field> fields =
        new ArrayList<>(List.of(names.column("id", IntStream.range(0, run.vertices()).toArray())));
    for (int d = 0; d < axes.length; d++) {
      fields.add(new Field.Numbers("x" + d, axes[d]));
    }
    report.table("embedding", fields);
    return report.built(run, "bourgain", names);
  }
}
