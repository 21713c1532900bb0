package io.transship.cli;

import io.transship.api.InputException;
import io.transship.engine.stream.StreamBackend;
import io.transship.operation.Backend;
import java.util.function.Function;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which engine runs a command. */
final class EngineFlags {
  enum Kind {
    SPARK,
    STREAM
  }

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description = "spark (default), or stream: no Spark, rereads a local file in each pass.")
  Kind kind = Kind.SPARK;

  @Mixin SparkFlags spark;

  <T> T withBackend(String command, Function<Backend, T> work) {
    if (kind == Kind.STREAM) {
      if (spark.master != null) {
        throw new InputException(
            "--master is for --engine spark; the stream engine starts no Spark.");
      }
      try (Backend backend = new StreamBackend()) {
        return work.apply(backend);
      }
    }
    return Sessions.withBackend(spark, command, work);
  }
}
