package io.transship.cli;

import com.google.gson.Gson;
import io.transship.api.Status;
import io.transship.io.ReadOptions;
import io.transship.io.result.ResultFolder;
import io.transship.io.result.WriteOptions;
import io.transship.method.Settings;
import io.transship.operation.Answer;
import io.transship.operation.Backend;
import io.transship.operation.Verdict;
import java.io.PrintWriter;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of every command that writes a result, and the steps that those commands share. */
final class CommonFlags {
  @Mixin OutputFlags output;
  @Mixin ReadFlags read;
  @Mixin EngineFlags engine;

  @Option(
      names = "--driver-edges",
      paramLabel = "N",
      description = "The most edges gathered on the driver. Default: from its heap.")
  @Nullable Long driverEdges;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same result. Default: 1.")
  long seed = Settings.DEFAULT_SEED;

  /** Declared for the help and the parser. {@link JobFile} has read it by the time they run. */
  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "A job file with lines of 'flag = value'. The command line overrides it.")
  @Nullable String config;

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  /** Checks the output folder, runs an operation, writes its result and reports it. */
  int execute(Consumer<Settings> configure, BiFunction<Backend, Settings, Answer> operation) {
    PrintWriter err = command.commandLine().getErr();
    Settings settings = new Settings();
    settings.driverEdges = driverEdges;
    settings.seed = seed;
    settings.onIteration = iteration -> err.println(Verdict.progress(iteration));
    settings.onWarning = warning -> err.println("warning: " + warning);
    configure.accept(settings);
    settings.check();
    WriteOptions options = output.options(engine.kind);
    ReadOptions readOptions = read.options();
    return engine.withBackend(
        command.name(),
        backend -> {
          ResultFolder folder = new ResultFolder(backend.storage(output.path), output.path);
          folder.checkWritable(options.overwrite());
          Answer answer = operation.apply(backend, settings);
          if (!readOptions.equals(ReadOptions.DETECT)) {
            answer.summary().add("read_options", new Gson().toJsonTree(readOptions));
          }
          PrintWriter out = command.commandLine().getOut();
          out.println(Verdict.of(answer.publish(backend, folder, options, settings.onWarning)));
          out.println(
              "Wrote "
                  + String.join("/, ", answer.tables().keySet())
                  + "/ ("
                  + options.format()
                  + ") and summary.json to "
                  + output.path);
          answer.clearCheckpoint(backend, settings);
          return answer.status() == Status.CERTIFIED ? Main.OK : Main.LIMIT;
        });
  }
}
