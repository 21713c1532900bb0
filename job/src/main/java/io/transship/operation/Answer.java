package io.transship.operation;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import io.transship.api.Iteration;
import io.transship.api.Status;
import io.transship.io.result.ResultFolder;
import io.transship.io.result.WriteOptions;
import io.transship.io.table.Ids;
import io.transship.method.FlowPlan;
import io.transship.method.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an operation found, before an engine turns it into DataFrames or files.
 *
 * @param tables by name. If there is a {@code plan}, {@code flows} holds only its sparse part
 * @param plan the flow, for an engine to complete from the edges; null if there is none
 * @param summary the content of {@code summary.json}, but for how it was written
 */
public record Answer(
    Map<String, List<Field>> tables,
    @Nullable FlowPlan plan,
    Names names,
    JsonObject summary,
    List<Iteration> history) {

  public Status status() {
    return Status.valueOf(summary.get("status").getAsString().toUpperCase(Locale.ROOT));
  }

  /** A number from the summary. Those that are not known yet are infinite. */
  public double number(String name) {
    return summary.get(name).isJsonNull()
        ? Double.POSITIVE_INFINITY
        : summary.get(name).getAsDouble();
  }

  /**
   * To be called once the answer is safe. That of a job stopped at a limit stays, to go on from.
   */
  public void clearCheckpoint(Backend backend, Settings settings) {
    if (settings.checkpointDir != null && status() == Status.CERTIFIED) {
      Checkpoint.clear(backend.storage(settings.checkpointDir), settings.checkpointDir);
    }
  }

  /** Writes the result whole or not at all, and returns its full summary. */
  public JsonObject publish(
      Backend backend, ResultFolder folder, WriteOptions options, Consumer<String> onWarning) {
    JsonObject written = summary.deepCopy();
    if (options.csv() && !options.spreadsheetSafe()) {
      firstFormula()
          .map(
              id ->
                  "The id "
                      + Ids.quote(id)
                      + " would run as a formula in a spreadsheet. Add --spreadsheet-safe to escape"
                      + " such ids.")
          .ifPresent(
              warning -> {
                onWarning.accept(warning);
                written.getAsJsonArray("warnings").add(warning);
              });
    }
    long start = System.nanoTime();
    folder.publish(
        options.overwrite(),
        staging -> {
          backend.write(this, staging, options);
          JsonObject output = new JsonObject();
          output.addProperty("format", options.format());
          output.addProperty("spreadsheet_safe", options.csv() && options.spreadsheetSafe());
          output.add("tables", new Gson().toJsonTree(tables.keySet()));
          written.add("output", output);
          written
              .getAsJsonObject("seconds")
              .add("write", Report.seconds((double) (System.nanoTime() - start) / 1e9));
          written.add("history", written.remove("history")); // The longest field stands last.
          return written;
        });
    return written;
  }

  private Optional<String> firstFormula() {
    return tables.values().stream()
        .flatMap(List::stream)
        .flatMap(
            field ->
                field instanceof Field.Texts texts ? Stream.of(texts.values()) : Stream.empty())
        .filter(id -> id != null && WriteOptions.looksLikeFormula(id))
        .findFirst();
  }
}
