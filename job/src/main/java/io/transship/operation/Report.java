package io.transship.operation;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.transship.api.Iteration;
import io.transship.api.Status;
import io.transship.io.bind.EdgeReader;
import io.transship.io.result.ResultFolder;
import io.transship.method.FlowPlan;
import io.transship.method.Run;
import io.transship.method.Settings;
import io.transship.method.Snapshot;
import io.transship.pass.Engine;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers the tables and the summary of one operation while it runs. */
final class Report {
  private final String operation;
  private final Backend backend;
  private final Settings settings;
  private final long startNanos = System.nanoTime();
  private final JsonObject details = new JsonObject();
  private final JsonArray warnings = new JsonArray();
  private final Map<String, List<Field>> tables = new LinkedHashMap<>();
  private double readSeconds;

  Report(String operation, Backend backend, Settings settings) {
    settings.check();
    this.operation = operation;
    this.backend = backend;
    this.settings = settings;
  }

  /** Reads the edges, and notes how they were read. */
  Backend.Graph load(Backend.EdgeInput input, EdgeReader reader) {
    warn(input.heading().warnings());
    warn(reader.warnings());
    Backend.Graph graph = input.load(reader);
    warn(graph.ids().lookalikes());
    put("vertices", graph.ids().size());
    put("edges", graph.census().rows());
    put("directed", reader.directed());
    put("format", input.heading().format());
    put("columns", reader.columns());
    return graph;
  }

  /** Ends the reading and begins the solve. */
  Run start(Engine engine, Names names) {
    Run run = new Run(engine, settings, names.lookup(), startNanos);
    readSeconds = run.seconds();
    return run;
  }

  /**
   * Likewise for a solve that may resume. A checkpoint comes before a warm start.
   *
   * @param question what tells this problem from others on the same graph
   * @param ids null if the operation has no warm start
   */
  Run start(Engine engine, Names names, double[] question, @Nullable VertexIds ids) {
    Snapshot earlier = null;
    Snapshot.Journal journal = Snapshot.Journal.NONE;
    String folder = settings.checkpointDir;
    if (folder != null) {
      String method =
          operation + " " + settings.method + " " + settings.oracle + " " + settings.textbook;
      Checkpoint checkpoint =
          new Checkpoint(backend.storage(folder), folder, method, engine.shape(), question);
      earlier = checkpoint.load(warning -> warn(List.of(warning)));
      journal = checkpoint;
      put("resumed", earlier != null);
    }
    if (earlier == null && settings.warmStart != null && ids != null) {
      earlier = WarmStart.read(backend, settings.warmStart, operation, ids);
      put("warm_start", settings.warmStart);
    }
    Run run = start(engine, names);
    run.resume(earlier, journal);
    return run;
  }

  void warn(List<String> messages) {
    for (String message : messages) {
      warnings.add(message);
      settings.onWarning.accept(message);
    }
  }

  void put(String name, Object value) {
    details.add(
        name, value instanceof Double number ? number(number) : new Gson().toJsonTree(value));
  }

  void table(String name, List<Field> fields) {
    tables.put(name, fields);
  }

  /** The answer of an operation that stops on a gap. */
  Answer certified(Run run, double gap, Names names, @Nullable FlowPlan plan) {
    JsonObject verdict = new JsonObject();
    verdict.addProperty(
        "status", Settings.spell(run.certifies(gap) ? Status.CERTIFIED : Status.LIMIT));
    verdict.addProperty("method", Settings.spell(settings.method));
    verdict.addProperty("epsilon", settings.epsilon);
    verdict.add("gap", number(gap));
    put("textbook", settings.textbook);
    return answer(run, verdict, names, plan);
  }

  /** The answer of an operation that builds something, and has no gap. */
  Answer built(Run run, String method, Names names) {
    JsonObject verdict = new JsonObject();
    verdict.addProperty("status", Settings.spell(Status.CERTIFIED));
    verdict.addProperty("method", method);
    verdict.add("epsilon", JsonNull.INSTANCE);
    verdict.add("gap", JsonNull.INSTANCE);
    return answer(run, verdict, names, null);
  }

  private Answer answer(Run run, JsonObject verdict, Names names, @Nullable FlowPlan plan) {
    put("engine", backend.name());
    put("seed", settings.seed);
    put("passes", run.passes());
    put("iterations", run.history().size());
    put("driver_edges", run.driverEdges());
    run.facts().forEach(this::put);
    JsonObject seconds = new JsonObject();
    seconds.add("read", seconds(readSeconds));
    seconds.add("solve", seconds(run.seconds() - readSeconds));
    seconds.add("write", seconds(0));

    JsonObject summary = new JsonObject();
    summary.addProperty("format_version", ResultFolder.FORMAT_VERSION);
    summary.addProperty("operation", operation);
    verdict.asMap().forEach(summary::add);
    details.asMap().forEach(summary::add);
    summary.add("seconds", seconds);
    summary.add("warnings", warnings);
    summary.add("history", history(run.history()));
    return new Answer(tables, plan, names, summary, List.copyOf(run.history()));
  }

  private static JsonArray history(List<Iteration> iterations) {
    JsonArray history = new JsonArray();
    for (Iteration iteration : iterations) {
      JsonObject entry = new JsonObject();
      entry.addProperty("iteration", iteration.number());
      entry.addProperty("passes", iteration.passes());
      entry.add("cost", number(iteration.cost()));
      entry.add("lower_bound", number(iteration.lowerBound()));
      entry.add("gap", number(iteration.gap()));
      entry.add("seconds", seconds(iteration.seconds()));
      history.add(entry);
    }
    return history;
  }

  static JsonElement seconds(double seconds) {
    return number(Math.rint(1000 * seconds) / 1000);
  }

  /** JSON has no infinity, so what is not known yet is null. */
  private static JsonElement number(double value) {
    return Double.isFinite(value) ? new JsonPrimitive(value + 0.0) : JsonNull.INSTANCE;
  }
}
