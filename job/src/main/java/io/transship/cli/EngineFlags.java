package io.transship.cli;

import io.transship.api.InputException;
import io.transship.engine.memory.MemoryBackend;
import io.transship.engine.stream.StreamBackend;
import io.transship.operation.Backend;
import io.transship.result.Spelling;
import java.util.function.Function;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which engine runs a command. */
final class EngineFlags {
  enum Kind {
    SPARK,
    STREAM,
    MEMORY
  }

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description =
          "spark (default); or, for local files without Spark, memory, or stream, which rereads"
              + " them in each pass.")
  Kind kind = Kind.SPARK;

  @Mixin SparkFlags spark;

  <T> T withBackend(String command, Function<Backend, T> work) {
    if (kind != Kind.SPARK) {
      if (spark.master != null) {
        throw new InputException(
            "--master is for --engine spark; the "
                + Spelling.of(kind)
                + " engine starts no Spark.");
      }
      try (Backend backend = kind == Kind.STREAM ? new StreamBackend() : new MemoryBackend()) {
        return work.apply(backend);
      }
    }
    return Sessions.withBackend(spark, command, work);
  }
}
