package io.transship.io.format;

import static io.transship.io.Loaded.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.transship.io.Loaded;
import io.transship.io.bind.Edge;
import io.transship.io.bind.EdgeOptions;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FolderTableTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      value = {
        "dst,weight|b,1 = weight,dst|5,c",
        "{\"dst\":\"b\",\"weight\":1} = {\"weight\":5,\"note\":\"x\",\"dst\":\"c\"}"
      })
  void partitionFoldersAreColumns(String first, String second) {
    write(folder.resolve("src=02/capacity=2/part-0"), first);
    write(folder.resolve("src=a%2Fb/capacity=__HIVE_DEFAULT_PARTITION__/part-0"), second);
    Loaded loaded = Loaded.forFlow(folder, EdgeOptions.DETECT);

    assertThat(loaded.shown()).containsExactly("02-b 1.0", "a/b-c 5.0");
    assertThat(loaded.edges()).map(Edge::capacity).containsExactly(2.0, Double.POSITIVE_INFINITY);
  }

  @Test
  void aPartitionIsNotTakenForTheWeightOfAListWithoutAHeader() {
    write(folder.resolve("day=3/part-0"), "1 2");
    write(folder.resolve("day=4/part-0"), "2 3");
    Loaded loaded = Loaded.of(folder);

    assertThat(loaded.shown()).containsExactly("1-2 1.0", "2-3 1.0");
    assertThat(loaded.warnings()).singleElement().asString().contains("'day' was not used");
  }

  @Test
  void aFileThatIsStillBeingCopiedIsLeftOutWithAWarning() {
    write(folder.resolve("a.csv"), "src,dst|1,2");
    write(folder.resolve("b.csv._COPYING_"), "src,dst|2,3");
    Loaded loaded = Loaded.of(folder);

    assertThat(loaded.shown()).containsExactly("1-2 1.0");
    assertThat(loaded.warnings()).singleElement().asString().contains("b.csv._COPYING_");
  }

  @ParameterizedTest
  @CsvSource({
    "in [1]/*/0[12]/*.csv, 2",
    "in [1]/2024/*/a.csv, 2",
    "in [1]/**/a.csv, 3",
    "'*/{2023,2025}', 1"
  })
  void aPatternMayStandAtAnyLevel(String pattern, int edges) {
    write(folder.resolve("in [1]/2023/01/a.csv"), "src,dst|1,2");
    write(folder.resolve("in [1]/2024/02/a.csv"), "src,dst|2,3");
    write(folder.resolve("in [1]/2024/03/a.csv"), "src,dst|3,4");

    assertThat(Loaded.of(folder.resolve(pattern)).edges()).hasSize(edges);
  }

  @ParameterizedTest
  @CsvSource({
    "_delta_log/00000.json, Delta",
    "metadata/v1.metadata.json, Iceberg",
    ".hoodie/hoodie.properties, Hudi"
  })
  void theFilesOfATableWithALogAreNeverReadAlone(String log, String format) {
    write(folder.resolve("lake/t/" + log), "{}");
    write(folder.resolve("lake/t/data/day=1/part-0.csv"), "src,dst|1,2");

    for (String input : new String[] {"lake", "lake/t", "lake/t/data/day=1", "lake/*/data/*"}) {
      assertThatThrownBy(() -> Loaded.of(folder.resolve(input)))
          .hasMessageContainingAll("lake/t holds a table in " + format, "deleted rows");
    }
  }
}
