package io.transship.cli;

import io.transship.io.ReadOptions;
import io.transship.io.result.WriteOptions;
import io.transship.operation.Backend;
import io.transship.operation.Publication;
import io.transship.operation.Publisher;
import io.transship.operation.ResultWriter;
import io.transship.operation.SettingsRules;
import io.transship.result.OperationResult;
import io.transship.result.Summary;
import io.transship.result.SummaryText;
import io.transship.solve.Settings;
import java.io.PrintWriter;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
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

  /**
   * This flag is declared only for the help and the parser. {@link JobFile} reads the file before
   * the arguments are parsed.
   */
  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "A job file with lines of 'flag = value'. The command line overrides it.")
  @Nullable String config;

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  /** Checks the output folder, runs an operation, writes its result and reports it. */
  int execute(
      UnaryOperator<Settings.Builder> configure,
      BiFunction<Backend, Settings, OperationResult> operation) {
    PrintWriter err = command.commandLine().getErr();
    Settings settings =
        configure
            .apply(new Settings.Builder())
            .driverEdges(driverEdges)
            .seed(seed)
            .onIteration(iteration -> err.println(SummaryText.progress(iteration)))
            .onWarning(warning -> err.println("warning: " + warning))
            .build();
    SettingsRules.check(settings);
    WriteOptions options = output.options(engine.kind);
    ReadOptions readOptions = read.options();
    Publication publication = output.publication();
    return engine.withBackend(
        command.name(),
        backend -> {
          ResultWriter writer = ResultWriter.to(backend, output.path, options).checked();
          Publisher publisher = backend.publisher(publication);
          OperationResult result = operation.apply(backend, settings);
          Summary summary = writer.write(result, readOptions, settings.onWarning());
          PrintWriter out = command.commandLine().getOut();
          out.println(SummaryText.of(summary));
          String tables =
              result.tables().isEmpty()
                  ? ""
                  : String.join("/, ", result.tables().keySet())
                      + "/ ("
                      + options.format()
                      + ") and ";
          out.println("Wrote " + tables + "summary.json to " + output.path);
          for (Publication.Target target :
              publisher.publish(result, summary, settings.onWarning())) {
            out.println("Published " + target.table() + " to " + target.name());
          }
          ResultWriter.clearCheckpoint(backend, settings, summary);
          return switch (summary.status()) {
            case CERTIFIED -> Main.OK;
            case LIMIT -> Main.LIMIT;
            case INFEASIBLE -> Main.INFEASIBLE;
          };
        });
  }
}
