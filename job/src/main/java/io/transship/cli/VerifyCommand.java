package io.transship.cli;

import io.transship.io.ReadOptions;
import io.transship.io.frame.SparkTable;
import io.transship.io.result.ResultFolder;
import io.transship.method.Amounts;
import io.transship.spark.Jobs;
import io.transship.verify.Verifier;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "verify",
    description =
        "Recheck a result of flow or paths against the original input, in plain Spark SQL.",
    footer =
        "  transship verify --edges examples/roads.csv --supplies examples/stock.csv --result"
            + " out/flow")
final class VerifyCommand implements Callable<Integer> {
  @Option(
      names = "--edges",
      required = true,
      paramLabel = "PATH",
      description = "The edges that were solved.")
  String edges;

  @Option(names = "--supplies", paramLabel = "PATH", description = "The supplies, for a flow.")
  @Nullable String supplies;

  @Option(
      names = "--result",
      required = true,
      paramLabel = "DIR",
      description = "The result. Its summary gives the direction, columns and balancing.")
  String result;

  @Mixin ReadFlags read;
  @Mixin SparkFlags spark;
  @Spec CommandSpec command;

  @Override
  public Integer call() {
    Verifier.Findings findings = new OnSpark().run();
    PrintWriter out = command.commandLine().getOut();
    if (findings.violations().isEmpty()) {
      out.println(
          "Verified: "
              + result
              + " holds against the input. Proven gap: "
              + Amounts.percent(findings.gap())
              + ".");
      return Main.OK;
    }
    out.println("Not verified: " + result + " does not hold against the input.");
    findings.violations().forEach(violation -> out.println("  " + violation + "."));
    return Main.FAILED;
  }

  /** A class of its own, so that the command line loads without Spark. */
  private final class OnSpark {
    Verifier.Findings run() {
      return Sessions.run(spark, "verify", this::verify);
    }

    private Verifier.Findings verify(SparkSession session) {
      Verifier verifier =
          new Verifier(session, new ResultFolder(SparkTable.storage(session, result), result));
      ReadOptions options =
          read.options().equals(ReadOptions.DETECT) ? verifier.readOptions() : read.options();
      try (Jobs jobs = new Jobs(session)) {
        return jobs.run(
            "verify",
            () ->
                verifier.verify(
                    SparkTable.open(session, edges, options),
                    supplies == null
                        ? null
                        : SparkTable.open(session, supplies, options.forCompanion()).local()));
      }
    }
  }
}
