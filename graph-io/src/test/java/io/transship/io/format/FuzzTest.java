package io.transship.io.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.transship.api.InputException;
import io.transship.io.Loaded;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever the bytes, a reader gives edges or an input error. */
class FuzzTest {
  private static final List<String> TOKENS =
      List.of(
          "\"",
          ",",
          ";",
          "\n",
          "\r",
          " ",
          "\t",
          "#",
          "%",
          "-",
          "0",
          "1",
          "99999999999999999999",
          "1e999",
          "NaN",
          "\0",
          "é",
          "<",
          "{",
          ":",
          "p",
          "a",
          "src",
          "");

  @TempDir Path folder;

  private static String mutate(String text, SplittableRandom random) {
    StringBuilder mutated = new StringBuilder(text);
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int at = random.nextInt(mutated.length() + 1);
      mutated.replace(
          at,
          at + (random.nextInt(20) == 0 ? 50 : random.nextInt(3)),
          TOKENS.get(random.nextInt(TOKENS.size())));
    }
    return mutated.toString();
  }

  /** True if the file loaded. */
  private static boolean loads(Path file) {
    try {
      assertThat(Loaded.of(file).edges())
          .allMatch(edge -> edge.forward() >= 0 && edge.backward() >= 0);
      return true;
    } catch (InputException refusal) {
      assertThat(refusal.getMessage()).contains(file.getFileName().toString()).doesNotContain("\n");
      return false;
    }
  }

  @Test
  void mutatedAndRandomText() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Set<Boolean> outcomes = new HashSet<>();
    for (int round = 0; round < 600; round++) {
      for (Map.Entry<String, String> sample : GraphFormatsTest.SAMPLES.entrySet()) {
        byte[] bytes = mutate(sample.getValue(), random).getBytes(UTF_8);
        if (round % 10 == 0) {
          random.nextBytes(bytes);
        }
        outcomes.add(loads(Files.write(folder.resolve(sample.getKey()), bytes)));
      }
    }
    assertThat(outcomes).containsExactlyInAnyOrder(true, false);
  }

  @Test
  void mutatedWorkbooks() throws IOException {
    SplittableRandom random = new SplittableRandom(2);
    Set<Boolean> outcomes = new HashSet<>();
    for (int round = 0; round < 800; round++) {
      Map<String, String> members = new TreeMap<>(WorkbookReaderTest.WORKBOOK);
      String name = List.copyOf(members.keySet()).get(random.nextInt(members.size()));
      members.put(name, round % 2 == 0 ? mutate(members.get(name), random) : members.get(name));
      byte[] bytes = CompressionTest.zip(members);
      bytes[random.nextInt(bytes.length)] ^= (byte) (round % 2);
      outcomes.add(loads(Files.write(folder.resolve("a.xlsx"), bytes)));
    }
    assertThat(outcomes).containsExactlyInAnyOrder(true, false);
  }
}
