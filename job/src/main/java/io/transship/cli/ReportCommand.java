package io.transship.cli;

import io.transship.io.bind.VertexCoordinates;
import io.transship.io.result.ResultFolder;
import io.transship.report.ReportPage;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description =
        "One self-contained HTML page for a result: its verdict, bounds, heaviest flows and a map.",
    footer = "  transship report --result out/flow --coordinates examples/towns.csv")
final class ReportCommand implements Callable<Integer> {
  @Option(
      names = "--result",
      required = true,
      paramLabel = "DIR",
      description = "The result. The page is written into it, as report.html.")
  String result;

  @Option(
      names = "--coordinates",
      paramLabel = "PATH",
      description = "Table with id, x and y (or lon and lat), for the map.")
  @Nullable String coordinates;

  @Mixin ReadFlags read;
  @Mixin EngineFlags engine;
  @Spec CommandSpec command;

  @Override
  public Integer call() {
    String written =
        engine.withBackend(
            "report",
            backend -> {
              ResultFolder folder = new ResultFolder(backend.storage(result), result);
              VertexCoordinates places =
                  coordinates == null
                      ? null
                      : VertexCoordinates.read(backend.table(coordinates, read.options()));
              return folder.addReport(new ReportPage(backend, folder, places).html());
            });
    command.commandLine().getOut().println("Wrote " + written);
    return Main.OK;
  }
}
