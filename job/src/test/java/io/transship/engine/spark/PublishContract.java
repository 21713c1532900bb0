package io.transship.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.testing.Cli;
import io.transship.testing.DyingFileSystem;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What publishing promises, whatever the format of the tables. */
abstract class PublishContract {
  @TempDir Path folder;
  Cli cli;

  abstract SparkSession spark();

  /** The full name of a table, in a namespace that lies on a {@link DyingFileSystem}. */
  abstract String table(String name);

  abstract String format();

  @BeforeEach
  void openCli() {
    cli = new Cli(folder, "spark");
  }

  /** Ships an amount from a by b to c, and publishes the flows as one day. */
  Cli.Outcome ship(int amount, String table, String day, Object... flags) {
    return cli.flow(
        "a,b,1|b,c,2",
        "a," + amount + "|c,-" + amount,
        "--publish",
        "flows=" + table,
        "--publish-partition",
        "day=" + day,
        flags);
  }

  /** The rows of a table as it stands on the disk, each as text. */
  List<String> rows(String table, String... columns) {
    if (!spark().catalog().tableExists(table)) {
      return List.of();
    }
    spark().catalog().refreshTable(table);
    return spark().table(table).selectExpr(columns).collectAsList().stream()
        .map(row -> row.mkString(" "))
        .sorted()
        .toList();
  }

  @Test
  void aRerunOfADayReplacesThatDayAlone() {
    String flows = table("daily");
    Object[] summary = {"--publish", "summary=" + table("runs")};

    assertThat(ship(1, flows, "mon", summary).succeeded().out())
        .contains("Published flows to " + flows);
    ship(2, flows, "tue", summary).succeeded();
    ship(5, flows, "mon", summary).succeeded();

    assertThat(rows(flows, "day", "src", "dst", "flow"))
        .containsExactly("mon a b 5.0", "mon b c 5.0", "tue a b 2.0", "tue b c 2.0");
    assertThat(rows(table("runs"), "day", "operation", "status", "cost", "edges"))
        .containsExactly("mon flow certified 15.0 2", "tue flow certified 6.0 2");
  }

  @Test
  void rowsAreFittedToATableThatTheUserMade() {
    String flows = table("made");
    create(
        flows,
        "(note STRING, day DATE, Weight DOUBLE, flow DOUBLE, dst STRING, src STRING)",
        "PARTITIONED BY (day)");
    spark()
        .sql(
            "INSERT INTO "
                + flows
                + " VALUES ('old', DATE '2026-01-04', 0, 0, 'y', 'x'), ('old', DATE '2026-01-05',"
                + " 0, 0, 'y', 'x')");

    ship(3, flows, "2026-01-05").succeeded();
    assertThat(rows(flows, "day", "note", "src", "weight"))
        .containsExactly("2026-01-04 old x 0.0", "2026-01-05 null a 1.0", "2026-01-05 null b 2.0");
    assertRefusedBeforeTheSolve(ship(3, flows, "monday"), "is of type date", "'monday'");

    cli.flow("a,b,1", "a,1|b,-1", "--publish", "flows=" + flows).succeeded();
    assertThat(rows(flows, "day", "src")).containsExactly("null a");
  }

  @Test
  void columnsThatDoNotFitAreRefusedBeforeTheSolve() {
    create(table("narrow"), "(src STRING, dst STRING, flow DOUBLE, day STRING)", "");
    create(table("numbered"), "(src INT, dst INT, flow DOUBLE, weight DOUBLE, day STRING)", "");
    create(table("dayless"), "(src STRING, dst STRING, flow DOUBLE, weight DOUBLE)", "");

    assertRefusedBeforeTheSolve(ship(1, table("narrow"), "mon"), "has no column 'weight'");
    assertRefusedBeforeTheSolve(
        ship(1, table("numbered"), "mon"), "'src' is of type int, but flows has string");
    assertRefusedBeforeTheSolve(
        ship(1, table("dayless"), "mon"), "no column 'day' for --publish-partition");
  }

  @Tag("full")
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aKillAtAnyWriteLeavesTheTableAsItWasOrWhole(boolean exists) {
    List<String> before = List.of();
    if (exists) {
      ship(1, table("hurt"), "mon").succeeded();
      before = rows(table("hurt"), "day", "src", "flow");
    }
    int writes = 0;
    for (boolean killed = true; killed; writes++) {
      String flows = table(exists ? "hurt" : "new" + writes);
      int amount = 2 + writes;
      List<String> whole = List.of("mon a " + amount + ".0", "mon b " + amount + ".0");

      killed = DyingFileSystem.killedAfter(writes, () -> ship(amount, flows, "mon"));

      List<String> after = rows(flows, "day", "src", "flow");
      assertThat(after)
          .as("after %d writes", writes)
          .isIn(killed ? List.of(before, whole) : List.of(whole));
      if (exists) {
        before = after; // The next try is the rerun.
      } else if (!after.equals(whole)) {
        ship(amount, flows, "mon").succeeded();
        assertThat(rows(flows, "day", "src", "flow")).isEqualTo(whole);
      }
    }
    assertThat(writes).isGreaterThan(2);
  }

  void create(String table, String columns, String partitions) {
    spark().sql("CREATE TABLE " + table + " " + columns + " USING " + format() + " " + partitions);
  }

  static void assertRefusedBeforeTheSolve(Cli.Outcome outcome, String... words) {
    outcome.refused(2, words);
    assertThat(outcome.err()).doesNotContain("iteration");
  }
}
