package io.transship.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.transship.api.InputException;
import io.transship.io.ObjectStore;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObjectStoreSwapTest {
  private static final String PATH = "s3a://bucket/plans/result";

  /** The files of a version. Some names are in every version, and one table is in only one. */
  private static Map<String, String> files(String version) {
    JsonObject summary = new JsonObject();
    summary.addProperty("format_version", 1);
    summary.addProperty("operation", version);
    summary.add("output", JsonParser.parseString("{tables: [flows, of-" + version + "]}"));
    return Map.of(
        "summary.json",
        ResultFolder.toJson(summary),
        "flows/_SUCCESS",
        version,
        "flows/part-0",
        version,
        "flows/part-" + version,
        version,
        "of-" + version + "/part-0",
        version);
  }

  private static void publish(ObjectStore store, String version) {
    new ResultFolder(store, PATH)
        .publish(
            true,
            staging -> {
              for (Map.Entry<String, String> file : new TreeMap<>(files(version)).entrySet()) {
                if (!file.getKey().equals("summary.json")) {
                  store.write(staging + "/" + file.getKey(), file.getValue().getBytes(UTF_8));
                }
              }
              return JsonParser.parseString(files(version).get("summary.json")).getAsJsonObject();
            });
  }

  private static void assertNoSummaryOverTornTables(ObjectStore store) {
    Map<String, String> standing = store.texts(PATH + "/");
    if (standing.containsKey("summary.json")) {
      assertThat(standing).isIn(files("old"), files("new"), files("rerun"));
    }
  }

  /** The version that the next command finds, which must be whole; "none" if it finds no result. */
  private static String found(ObjectStore store) {
    try {
      String version = new ResultFolder(store, PATH).summary().get("operation").getAsString();
      assertThat(store.texts(PATH + "/")).isEqualTo(files(version));
      return version;
    } catch (InputException noResult) {
      assertThat(store.texts(PATH + "/")).isEmpty();
      return "none";
    }
  }

  /** The rerun, which first recovers, is killed at each of its own writes too. */
  @ParameterizedTest
  @CsvSource({"old, false", "old, true", "none, false"})
  void aKillAtAnyWriteLeavesAWholeResultAndARerunSucceeds(String before, boolean backwards) {
    Set<String> survivors = new HashSet<>();
    boolean killed = true;
    for (int writes = 0; killed; writes++) {
      ObjectStore store = new ObjectStore(backwards);
      if (before.equals("old")) {
        publish(store, "old");
      }
      killed = store.killedAfter(writes, () -> publish(store, "new"));
      assertNoSummaryOverTornTables(store);
      String survivor = found(store.copy());
      survivors.add(survivor);

      boolean killedAgain = true;
      for (int more = 0; killedAgain; more++) {
        ObjectStore later = store.copy();
        killedAgain = later.killedAfter(more, () -> publish(later, "rerun"));
        assertNoSummaryOverTornTables(later);
        assertThat(found(later)).isIn(survivor, "rerun");
        if (!killedAgain) {
          assertThat(later.texts("s3a://")).hasSameSizeAs(files("rerun"));
          assertThat(found(later)).isEqualTo("rerun");
        }
      }
    }
    assertThat(survivors).containsExactlyInAnyOrder(before, "new");
  }
}
