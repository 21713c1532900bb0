package io.transship;

import io.transship.engine.stream.StreamBackend;
import io.transship.io.ReadOptions;
import io.transship.io.bind.EdgeOptions;
import io.transship.io.result.WriteOptions;
import io.transship.operation.Backend;
import io.transship.operation.ResultWriter;
import io.transship.result.Findings;
import io.transship.result.OperationResult;
import io.transship.result.Summary;
import io.transship.result.SummaryJson;
import io.transship.solve.Settings;
import java.nio.file.Path;

/** An operation on the stream engine, to be set up and run. */
public final class StreamJob extends EdgeJob<StreamJob> {
  private final Operation operation;
  private boolean overwrite;

  interface Operation {
    OperationResult run(Backend backend, EdgeOptions columns, Settings settings);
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
    ResultWriter writer =
        ResultWriter.to(backend, folder.toString(), new WriteOptions(true, false, overwrite))
            .checked();
    Settings built = settings.build();
    Summary summary =
        writer.write(
            operation.run(backend, columns(), built), ReadOptions.DETECT, built.onWarning());
    ResultWriter.clearCheckpoint(backend, built, summary);
    Findings.Flow flow = summary.findings().flow();
    return new StreamResult(
        summary.status(),
        flow == null ? Double.NaN : flow.cost(),
        flow == null ? Double.NaN : flow.lowerBound(),
        summary.findings().gap(),
        SummaryJson.text(summary));
  }
}
