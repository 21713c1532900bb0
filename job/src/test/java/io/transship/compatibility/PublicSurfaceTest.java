package io.transship.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.testing.PublicData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds today's classes and flags against those that were released. Each run also leaves today's
 * lists in {@code job/target}, to become the baseline of the next release.
 */
class PublicSurfaceTest {
  @Test
  void releasedJavaSignaturesRemain() throws IOException {
    assertKeeps("java.txt", PublicSurface.java());
  }

  @Test
  void releasedFlagsRemain() throws IOException {
    assertKeeps("flags.txt", PublicSurface.flags());
  }

  @Test
  void aRemovalOrANewDemandIsABreakAndAnAdditionIsNot() {
    List<String> released = List.of("flow --edges takes string", "demands flow --edges");

    assertThat(breaks(released, List.of("flow --edges takes string", "demands cut --edges")))
        .isEmpty();
    assertThat(breaks(released, List.of("flow --arcs takes string", "demands flow --arcs")))
        .containsExactly("gone: flow --edges takes string", "new: demands flow --arcs");
  }

  private static void assertKeeps(String name, List<String> today) throws IOException {
    Path job = PublicData.home().resolve("job");
    Files.write(job.resolve("target").resolve(name), today);
    List<String> released =
        Files.readAllLines(job.resolve("src/test/resources/released").resolve(name));

    assertThat(released).isNotEmpty();
    assertThat(breaks(released, today)).isEmpty();
  }

  private static List<String> breaks(List<String> released, List<String> today) {
    Set<String> owners = released.stream().map(line -> word(line, 0)).collect(Collectors.toSet());
    Stream<String> gone =
        released.stream()
            .filter(line -> !line.startsWith(PublicSurface.DEMAND) && !today.contains(line))
            .map(line -> "gone: " + line);
    Stream<String> demanded =
        today.stream()
            .filter(line -> line.startsWith(PublicSurface.DEMAND) && !released.contains(line))
            .filter(line -> owners.contains(word(line, 1)))
            .map(line -> "new: " + line);
    return Stream.concat(gone, demanded).toList();
  }

  private static String word(String line, int position) {
    return line.split(" ", -1)[position];
  }
}
