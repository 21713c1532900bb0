package io.transship.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Skips a test whose public data is absent, unless the data is required. */
public final class Data {
  private Data() {}

  public static Path file(String name) {
    Path file = PublicData.folder().resolve(name);
    if (!Files.exists(file) && System.getenv("TRANSSHIP_REQUIRE_DATA") != null) {
      throw new AssertionError("The public data is required, but " + file + " is missing.");
    }
    assumeTrue(Files.exists(file), "Skipped: the public data file " + file + " is missing.");
    return file;
  }
}
