package io.transship.python;

import io.transship.api.Iteration;
import io.transship.api.Metric;
import io.transship.api.SpannerKind;
import io.transship.api.Unbalanced;
import io.transship.embedding.GridSettings;
import io.transship.io.ReadOptions;
import io.transship.io.bind.Endpoints;
import io.transship.io.bind.SupplyTables;
import io.transship.io.table.Role;
import io.transship.io.table.Table;
import io.transship.operation.Backend;
import io.transship.operation.DistanceRequest;
import io.transship.operation.DistancesOperation;
import io.transship.operation.EmbedOperation;
import io.transship.operation.EmdOperation;
import io.transship.operation.FlowOperation;
import io.transship.operation.PathsOperation;
import io.transship.operation.Publisher;
import io.transship.operation.ResultWriter;
import io.transship.operation.SpannerOperation;
import io.transship.result.Operation;
import io.transship.result.OperationResult;
import io.transship.result.PairBlock;
import io.transship.solve.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One call from Python: an operation, its inputs and its keywords, on either engine. */
public final class Call {
  private final Host host;
  private final Operation operation;
  private final Keywords keywords;
  private final Map<String, List<Input>> inputs = new HashMap<>();
  private @Nullable Endpoints ends;

  /** The keywords are names and values in turn, as {@link Bytes#texts} takes them. */
  public Call(Host host, String operation, byte[] keywords) {
    this.host = host;
    this.operation = Operation.valueOf(operation.toUpperCase(Locale.ROOT));
    this.keywords = new Keywords(Bytes.texts(keywords));
  }

  /** Adds an input under the name of its flag. Only {@code supplies} may be repeated. */
  public void add(String name, Input input) {
    inputs.computeIfAbsent(name, first -> new ArrayList<>()).add(input);
  }

  public BackgroundJob start() {
    return new BackgroundJob(host, this::run);
  }

  /** Runs the operation, and frees at once whatever its answer will not need. */
  private Answer run(Consumer<Iteration> onIteration, Consumer<String> onWarning) {
    Backend backend = host.backend();
    boolean needsEdges = false;
    try {
      Settings settings = settings().onIteration(onIteration).onWarning(onWarning).build();
      List<String> callersWarnings = keywords.all("warning");
      callersWarnings.forEach(onWarning);
      Publisher publisher = backend.publisher(keywords.publication());
      OperationResult found = solve(backend, settings);
      OperationResult result =
          new OperationResult(
              found.tables(), found.plan(), found.names(), found.summary().after(callersWarnings));
      publisher.publish(result, result.summary(), onWarning);
      ResultWriter.clearCheckpoint(backend, settings, result.summary());
      needsEdges =
          (result.plan() != null && result.plan().implicit() != null)
              || result.tables().containsKey(PairBlock.TABLE);
      return new Answer(host, result, keywords.read(), ends);
    } finally {
      if (!needsEdges) {
        backend.close();
      }
    }
  }

  private Settings.Builder settings() {
    GridSettings usual =
        operation == Operation.EMBED
            ? GridSettings.DEFAULT.withDimensions(EmbedOperation.DEFAULT_DIMENSIONS)
            : GridSettings.DEFAULT;
    Settings.Builder settings = keywords.settings().grid(keywords.grid(usual));
    return operation == Operation.MAXFLOW ? settings.epsilon(0) : settings;
  }

  private OperationResult solve(Backend backend, Settings settings) {
    ReadOptions read = keywords.read();
    return switch (operation) {
      case FLOW, MAXFLOW -> plan(edges(), settings);
      case TRANSPORT -> plan(input("costs").costs(host, read, keywords.layout()), settings);
      case PATHS ->
          PathsOperation.run(
              backend,
              edges(),
              keywords.edges(),
              keywords.all("source"),
              keywords.all("target"),
              settings);
      case EMD ->
          EmdOperation.run(
              backend,
              () -> input("from").masses(host, read, keywords.masses().fromReader()),
              () -> input("to").masses(host, read, keywords.masses().toReader()),
              keywords.choice("metric", Metric.class),
              Objects.requireNonNullElse(
                  keywords.choice("unbalanced", Unbalanced.class), Unbalanced.REFUSE),
              settings);
      case EMBED -> EmbedOperation.run(backend, edges(), keywords.edges(), settings);
      case DISTANCES -> distances(settings);
      case SPANNER ->
          SpannerOperation.run(
              backend,
              edges(),
              keywords.edges(),
              Objects.requireNonNullElse(
                  keywords.choice("kind", SpannerKind.class), SpannerKind.BASWANA_SEN),
              keywords.parsed("stretch", Double::valueOf),
              settings);
    };
  }

  private OperationResult plan(Backend.EdgeInput edges, Settings settings) {
    List<Table> supplies =
        inputs.getOrDefault("supplies", List.of()).stream().map(this::companion).toList();
    return FlowOperation.run(
        host.backend(),
        edges,
        keywords.edges(),
        new SupplyTables(supplies, keywords.supplyColumns()),
        keywords.flow(operation),
        settings);
  }

  private OperationResult distances(Settings settings) {
    ends =
        inputs.containsKey("pairs")
            ? Endpoints.read(companion(input("pairs")))
            : Endpoints.read(
                companion(input("origins")),
                companion(input("destinations")),
                keywords.columns(Role.ID));
    DistanceRequest request =
        new DistanceRequest(
            ends,
            keywords.parsed("nearest", Integer::valueOf),
            keywords.parsed("within", Double::valueOf));
    return DistancesOperation.run(host.backend(), edges(), keywords.edges(), request, settings);
  }

  /** A table that goes with the edges, such as the supplies. */
  private Table companion(Input input) {
    return input.table(host, keywords.read().forCompanion());
  }

  private Backend.EdgeInput edges() {
    return input("edges").edges(host, keywords.read());
  }

  private Input input(String name) {
    return Objects.requireNonNull(inputs.get(name), name).get(0);
  }
}
