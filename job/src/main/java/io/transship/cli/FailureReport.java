package io.transship.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.transship.io.store.InputFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;

/**
 * Hands the message of a failed command to a cluster manager. Where the driver runs inside the
 * cluster, its standard error is far from whoever submitted the job.
 */
final class FailureReport {
  /** Kubernetes keeps no more of a termination message than this. */
  private static final int MOST_BYTES = 4096;

  private FailureReport() {}

  /** The failure as YARN is to show it: the message, and no stack trace. */
  static final class CommandFailed extends RuntimeException {
    private static final long serialVersionUID = 1;

    CommandFailed(String message) {
      super(message, null, false, false);
    }
  }

  /** Reports a failure, and ends the process. */
  static void exit(int code, String message) {
    String text = message + " (exit code " + code + ")";
    writeTerminationLog(System.getenv(), text);
    if ("yarn".equals(System.getProperty("spark.master"))
        && "cluster".equals(System.getProperty("spark.submit.deployMode"))) {
      Sessions.ensureStarted();
      // Spark's application master puts an exception from main into the application's diagnostics.
      // Of a call to exit it reports nothing.
      throw new CommandFailed(text);
    }
    System.exit(code);
  }

  /** In a pod, writes the file whose text Kubernetes shows as the container's last message. */
  static void writeTerminationLog(Map<String, String> environment, String text) {
    String chosen = environment.get("TRANSSHIP_TERMINATION_LOG");
    Path log = Path.of(chosen != null ? chosen : "/dev/termination-log");
    if (chosen == null && !Files.isRegularFile(log)) {
      return;
    }
    ByteBuffer bytes = ByteBuffer.allocate(MOST_BYTES);
    UTF_8.newEncoder().encode(CharBuffer.wrap(text), bytes, true);
    try {
      Files.write(log, Arrays.copyOf(bytes.array(), bytes.position()));
    } catch (IOException e) {
      System.err.println("warning: Cannot write " + log + ": " + InputFiles.reason(e) + ".");
    }
  }
}
