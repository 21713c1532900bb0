package io.transship.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.transship.testing.PublicData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SummaryJsonTest {
  private static JsonObject released(String name) throws IOException {
    Path file =
        PublicData.home().resolve("job/src/test/resources/released/v1/" + name + "/summary.json");
    return JsonParser.parseString(Files.readString(file)).getAsJsonObject();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "flow-parquet",
        "partial-csv",
        "gradient-csv",
        "paths-csv",
        "emd-csv",
        "spanner-csv"
      })
  void everyReleasedFieldIsReadAndWrittenAgain(String name) throws IOException {
    JsonObject released = released(name);

    assertThat(SummaryJson.write(SummaryJson.read(released)).asMap())
        .containsAllEntriesOf(released.asMap());
  }

  @Test
  void aMissingFieldIsNamed() throws IOException {
    JsonObject damaged = released("flow-csv");
    damaged.remove("status");

    assertThatThrownBy(() -> SummaryJson.read(damaged)).hasMessage("it has no status.");
  }
}
