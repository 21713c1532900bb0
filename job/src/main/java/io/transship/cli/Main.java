package io.transship.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.transship.api.InfeasibleException;
import io.transship.api.InputException;
import io.transship.certificate.CheckFailedException;
import java.io.PrintWriter;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point for {@code bin/transship} and spark-submit. */
@Command(
    name = "transship",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description =
        "Flows and shortest paths on weighted graphs, each proved to be within 1+epsilon of the"
            + " best.",
    subcommands = {
      FlowCommand.class,
      TransportCommand.class,
      MaxFlowCommand.class,
      PathsCommand.class,
      EmdCommand.class,
      SpannerCommand.class,
      EmbedCommand.class,
      VerifyCommand.class,
      ReportCommand.class
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  transship flow --edges examples/roads.csv --supplies examples/stock.csv --output out/flow",
      "  transship paths --edges examples/roads.csv --source Lisbon --output out/paths",
      "  transship flow --help"
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Certified within epsilon",
      "1:Internal failure, or verify found a violation",
      "2:Bad usage or bad input",
      "3:No feasible flow, or no optimum",
      "4:Stopped at a limit; the summary has the true gap"
    })
public final class Main {
  static final int OK = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int INFEASIBLE = 3;
  static final int LIMIT = 4;

  private Main() {}

  public static void main(String[] args) {
    int code =
        run(
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            args);
    // In cluster mode YARN counts any call to exit as a failure, even with 0.
    if (code != OK) {
      System.exit(code);
    }
  }

  /** Runs one command, and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine line = new CommandLine(new Main());
    line.setOut(out).setErr(err).setExpandAtFiles(false);
    Converters.register(line);
    line.setParameterExceptionHandler((problem, given) -> misused(problem, err));
    line.setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, err));
    if (args.length == 0) {
      line.usage(err);
      return BAD_INPUT;
    }
    try {
      return line.execute(JobFile.expand(line, args));
    } catch (InputException | OutOfMemoryError failure) {
      return failed(failure, err);
    }
  }

  private static int misused(ParameterException problem, PrintWriter err) {
    String command = problem.getCommandLine().getCommandSpec().qualifiedName();
    err.println(
        "error: "
            + String.valueOf(problem.getMessage()).replaceFirst("\\.$", "")
            + ". See '"
            + command
            + " --help'.");
    return BAD_INPUT;
  }

  private static int failed(Throwable failure, PrintWriter err) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException || cause instanceof InfeasibleException) {
        err.println("error: " + cause.getMessage());
        return cause instanceof InputException ? BAD_INPUT : INFEASIBLE;
      }
      if (cause instanceof CheckFailedException) {
        err.println(
            "error: "
                + cause.getMessage()
                + " That is a fault in Transship, and nothing was written.");
        return FAILED;
      }
      if (cause instanceof OutOfMemoryError) {
        err.println(
            "error: Out of memory. Raise -Xmx in TRANSSHIP_OPTS, or spark.driver.memory and"
                + " spark.executor.memory; or lower --driver-edges.");
        return FAILED;
      }
    }
    failure.printStackTrace(err);
    return FAILED;
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "transship "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }
}
