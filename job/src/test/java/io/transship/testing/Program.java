package io.transship.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process that a test starts, with its output in a file. Closing it ends it and its children. */
public final class Program implements AutoCloseable {
  private final Path log;
  private final Process process;

  public Program(Path folder, Map<String, String> environment, Object... command)
      throws IOException {
    log = Files.createTempFile(folder, "output", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(Cli.flatten(command).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().putAll(environment);
    process = builder.start();
  }

  /** Runs a command to its end, which must be the given exit code, and returns its output. */
  public static String run(
      int code, Path folder, Map<String, String> environment, Object... command)
      throws IOException, InterruptedException {
    try (Program program = new Program(folder, environment, command)) {
      return program.finish(code);
    }
  }

  /** The interpreter of one of the environments in requirements/, which is made if need be. */
  public static Path python(String requirements, Path folder)
      throws IOException, InterruptedException {
    String made =
        run(0, folder, Map.of(), PublicData.home().resolve("bin/python-env"), requirements).strip();
    return Path.of(made.substring(made.lastIndexOf('\n') + 1), "bin/python");
  }

  public String finish(int code) throws IOException, InterruptedException {
    assertThat(process.waitFor(15, TimeUnit.MINUTES)).as("ended in time").isTrue();
    assertThat(process.exitValue()).as(output()).isEqualTo(code);
    return output();
  }

  /** Waits until the output holds a match of a pattern, and returns the match. */
  public String await(String pattern) throws IOException, InterruptedException {
    for (int tries = 0; tries < 6000 && process.isAlive(); tries++) {
      Matcher found = Pattern.compile(pattern).matcher(output());
      if (found.find()) {
        return found.group();
      }
      Thread.sleep(20);
    }
    throw new AssertionError("Never saw " + pattern + " in:\n" + output());
  }

  public Stream<ProcessHandle> children() {
    return process.descendants();
  }

  private String output() throws IOException {
    return new String(Files.readAllBytes(log), UTF_8);
  }

  @Override
  public void close() {
    List<ProcessHandle> all =
        Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
    all.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }
}
