package io.transship.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonParser;
import io.transship.io.store.LocalStorage;
import io.transship.io.store.Storage;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
  @TempDir Path folder;

  private ResultFolder result(Storage storage) {
    return new ResultFolder(storage, folder.resolve("result").toString());
  }

  private void publish(Storage storage, String version, boolean overwrite) {
    result(storage)
        .publish(
            overwrite,
            staging -> {
              storage.write(staging + "/flows/part", version.getBytes(UTF_8));
              storage.write(staging + "/potentials/part", version.getBytes(UTF_8));
              return JsonParser.parseString("{format_version: 1, operation: " + version + "}")
                  .getAsJsonObject();
            });
  }

  /** The version of the result, which must be the same in all its files. */
  private String version() throws IOException {
    String version = result(LocalStorage.INSTANCE).summary().get("operation").getAsString();
    assertThat(Files.readString(folder.resolve("result/flows/part"))).isEqualTo(version);
    assertThat(Files.readString(folder.resolve("result/potentials/part"))).isEqualTo(version);
    return version;
  }

  /** A storage on which nothing more happens after some number of calls, as after a kill. */
  private static Storage dyingAfter(int calls) {
    AtomicInteger left = new AtomicInteger(calls);
    return (Storage)
        Proxy.newProxyInstance(
            Storage.class.getClassLoader(),
            new Class<?>[] {Storage.class},
            (proxy, method, args) -> {
              if (left.getAndDecrement() <= 0) {
                throw new IllegalStateException("killed");
              }
              return method.invoke(LocalStorage.INSTANCE, args);
            });
  }

  @Test
  void aKillAtAnyStepLeavesTheOldResultOrTheNew() throws IOException {
    Set<String> survivors = new HashSet<>();
    boolean killed = true;
    for (int calls = 0; killed; calls++) {
      publish(LocalStorage.INSTANCE, "old", true);
      assertThat(folder.toFile().list()).containsExactly("result");
      try {
        publish(dyingAfter(calls), "new", true);
        killed = false;
      } catch (IllegalStateException kill) {
        survivors.add(version());
      }
    }
    assertThat(survivors).containsExactlyInAnyOrder("old", "new");
    assertThat(version()).isEqualTo("new");
  }

  @Test
  void aResultIsReplacedOnlyWhenAsked() throws IOException {
    Files.createDirectory(folder.resolve("result"));
    publish(LocalStorage.INSTANCE, "old", false);

    assertThatThrownBy(() -> publish(LocalStorage.INSTANCE, "new", false))
        .hasMessageContaining("Add --overwrite");
    assertThat(version()).isEqualTo("old");
  }

  @Test
  void otherPeoplesFilesAreNeverReplaced() throws IOException {
    Path theirs =
        Files.writeString(
            Files.createDirectory(folder.resolve("result")).resolve("summary.json"),
            "{\"mine\": 1}");
    assertThatThrownBy(() -> publish(LocalStorage.INSTANCE, "new", true))
        .hasMessageContaining("is not a result");

    Files.delete(theirs);
    publish(LocalStorage.INSTANCE, "old", false);
    Path notes = Files.writeString(folder.resolve("result/notes.txt"), "keep");
    assertThatThrownBy(() -> publish(LocalStorage.INSTANCE, "new", true))
        .hasMessageContaining("'notes.txt'");
    assertThat(notes).hasContent("keep");
  }
}
