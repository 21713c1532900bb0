package io.transship;

import com.google.gson.JsonObject;
import io.transship.io.bind.EdgeOptions;
import io.transship.io.result.ResultFolder;
import io.transship.io.result.WriteOptions;
import io.transship.io.store.LocalStorage;
import io.transship.method.Settings;
import io.transship.operation.Answer;
import io.transship.operation.Backend;
import io.transship.stream.StreamBackend;
import java.nio.file.Path;
import java.util.function.Function;

/** An operation on the stream engine, to be set up and run. */
public final class StreamJob extends EdgeJob<StreamJob> {
  private final Operation operation;
  private boolean overwrite;

  interface Operation {
    Answer run(Backend backend, EdgeOptions columns, Settings settings);
  }

  StreamJob(Operation operation) {
    this.operation = operation;
  }

  /** Lets the result replace an earlier one, once it is whole. */
  public StreamJob overwrite() {
    overwrite = true;
    return this;
  }

  /** Solves, and writes the tables and the summary whole or not at all. */
  public StreamResult writeTo(Path folder) {
    Backend backend = new StreamBackend();
    ResultFolder output = new ResultFolder(LocalStorage.INSTANCE, folder.toString());
    output.checkWritable(overwrite);
    Answer answer = operation.run(backend, columns(), settings);
    JsonObject summary =
        answer.publish(
            backend, output, new WriteOptions(true, false, overwrite), settings.onWarning);
    answer.clearCheckpoint(backend, settings);

    Function<String, Double> number = name -> summary.has(name) ? answer.number(name) : Double.NaN;
    return new StreamResult(
        answer.status(),
        number.apply("cost"),
        number.apply("lower_bound"),
        number.apply("gap"),
        ResultFolder.toJson(summary));
  }
}
