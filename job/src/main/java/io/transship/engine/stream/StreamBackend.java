package io.transship.engine.stream;

import io.transship.api.InputException;
import io.transship.certificate.FlowPlan;
import io.transship.graph.EdgeList;
import io.transship.input.LoadedGraph;
import io.transship.input.VertexNames;
import io.transship.io.ReadOptions;
import io.transship.io.bind.EdgeReader;
import io.transship.io.format.Format;
import io.transship.io.format.Tables;
import io.transship.io.result.CsvWriter;
import io.transship.io.result.WriteOptions;
import io.transship.io.store.LocalStorage;
import io.transship.io.store.Storage;
import io.transship.io.table.Heading;
import io.transship.io.table.Table;
import io.transship.model.LeastFlows;
import io.transship.operation.Backend;
import io.transship.pass.Engine;
import io.transship.pass.MemoryEngine;
import io.transship.pass.Slice;
import io.transship.result.Column;
import io.transship.result.OperationResult;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs one job without Spark. It reads local files and writes CSV. */
public final class StreamBackend implements Backend {
  private @Nullable StreamEngine file;
  private @Nullable Engine held;

  @Override
  public String name() {
    return "stream";
  }

  @Override
  public Storage storage(String path) {
    return LocalStorage.INSTANCE;
  }

  @Override
  public Table table(String input, ReadOptions options) {
    if (input.equals("-")) {
      throw new InputException("Standard input cannot be reread. Save it to a file first.");
    }
    if (Format.catalogName(input, options) != null) {
      throw new InputException(
          input + " is a catalog table, which only Spark reads. Use --engine spark.");
    }
    return Tables.open(LocalStorage.INSTANCE, input, options);
  }

  @Override
  public EdgeInput edges(String input, ReadOptions options) {
    Table table = table(input, options);
    return new EdgeInput() {
      @Override
      public Heading heading() {
        return table.heading();
      }

      @Override
      public LoadedGraph load(EdgeReader reader) {
        file = new StreamEngine(table, reader, false);
        return file.graph();
      }

      @Override
      public LoadedGraph loadMerged(EdgeReader reader) {
        file = new StreamEngine(table, reader, true);
        return file.graph();
      }
    };
  }

  @Override
  public Engine hold(int slices, Engine.Task<Integer, Slice> maker) {
    held = new MemoryEngine(IntStream.range(0, slices).mapToObj(maker::apply).toList());
    return held;
  }

  @Override
  public void write(OperationResult result, String folder, WriteOptions options)
      throws IOException {
    FlowPlan plan = result.plan();
    boolean labelled = file != null && file.reader().hasLabels();
    for (Map.Entry<String, List<Column>> table : result.tables().entrySet()) {
      boolean flows = table.getKey().equals("flows");
      List<String> columns = new ArrayList<>(table.getValue().stream().map(Column::name).toList());
      if (flows && labelled) {
        columns.add("edge_id");
      }
      try (CsvWriter out =
          new CsvWriter(
              LocalStorage.INSTANCE,
              folder + "/" + table.getKey(),
              columns,
              options.spreadsheetSafe())) {
        if (flows
            && plan != null
            && file != null
            && (plan.implicit() != null || labelled || file.graph().scan().hasLeastFlows())) {
          writeRows(file, plan, result.names(), labelled, out);
        } else if (flows && plan != null && held != null && plan.implicit() != null) {
          held.sweep("write flows", plan.shipments(result.names().into(out::write)));
        } else {
          write(table.getValue(), out);
        }
      } catch (UncheckedIOException e) {
        throw e.getCause();
      }
    }
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }

  private static void write(List<Column> fields, CsvWriter out) {
    for (int row = 0; row < fields.get(0).rows(); row++) {
      int at = row;
      out.write(fields.stream().map(field -> field.cell(at)).toArray());
    }
  }

  /** Reads the edges once more, and writes the flow on each as it comes by. */
  private static void writeRows(
      StreamEngine file, FlowPlan plan, VertexNames names, boolean labelled, CsvWriter out) {
    FlowPlan.Allocator flows = plan.allocator();
    Function<@Nullable Object, FlowPlan.Shipments> rowsWith =
        label ->
            names.into(
                cells ->
                    out.write(
                        labelled
                            ? Stream.concat(Stream.of(cells), Stream.of(label)).toArray()
                            : cells));
    Iterable<MergedEdge> merged = file.merged();
    if (merged != null) {
      for (MergedEdge edge : merged) {
        MergedEdge.Arc forward = edge.forward();
        MergedEdge.Arc backward = edge.backward();
        double net =
            flows.take(
                edge.tail(), edge.head(), forward.weight(), backward.weight(), EdgeList.UNBOUNDED);
        rowsWith
            .apply(forward.label())
            .addIfPositive(edge.tail(), edge.head(), net, forward.weight());
        rowsWith
            .apply(backward.label())
            .addIfPositive(edge.head(), edge.tail(), -net, backward.weight());
      }
      return;
    }
    file.forEachRow(
        (row, tail, head) -> {
          double[] flow = {row.minFlow(), 0};
          LeastFlows.roomAbove(
              row,
              tail,
              head,
              (from, to, forward, backward, capacity) -> {
                double net = flows.take(from, to, forward, backward, capacity);
                flow[net > 0 ? 0 : 1] += Math.abs(net);
              });
          FlowPlan.Shipments rows = rowsWith.apply(row.label());
          rows.addIfPositive(tail, head, flow[0], row.forward());
          rows.addIfPositive(head, tail, flow[1], row.backward());
        });
  }
}
