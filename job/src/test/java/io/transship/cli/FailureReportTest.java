package io.transship.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a pod shows of a command that failed. The engine tests cover YARN. */
class FailureReportTest {
  @TempDir Path folder;

  @Test
  void aRefusalIsTheTerminationMessage() throws IOException, InterruptedException {
    Path log = folder.resolve("termination-log");
    Files.writeString(folder.resolve("bad.csv"), "src,dst,weight\na,b,1\nb,c,far\n");

    String output =
        Program.run(
            2,
            folder,
            Map.of("TRANSSHIP_TERMINATION_LOG", log.toString()),
            Path.of(System.getProperty("java.home"), "bin/java"),
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "paths",
            "--engine",
            "memory",
            "--edges",
            "bad.csv",
            "--source",
            "a",
            "--output",
            "out");

    assertThat(output).startsWith("error: ").contains("bad.csv, line 3");
    assertThat(log).hasContent(output.strip().substring("error: ".length()) + " (exit code 2)");
  }

  @Test
  void aLongMessageIsCutBetweenCharacters() throws IOException {
    Path log = folder.resolve("termination-log");

    FailureReport.writeTerminationLog(
        Map.of("TRANSSHIP_TERMINATION_LOG", log.toString()), "a" + "é".repeat(5000));

    assertThat(Files.readString(log)).isEqualTo("a" + "é".repeat(2047));
  }
}
