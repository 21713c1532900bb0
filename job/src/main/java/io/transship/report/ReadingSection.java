package io.transship.report;

import io.transship.api.Unbalanced;
import io.transship.io.ReadOptions;
import io.transship.io.table.ColumnUsage;
import io.transship.io.table.Role;
import io.transship.result.Findings;
import io.transship.result.Operation;
import io.transship.result.Spelling;
import io.transship.result.Summary;
import io.transship.result.SummaryText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How the job read its input, and every warning that it gave. */
final class ReadingSection {
  private ReadingSection() {}

  static String html(Summary summary) {
    Summary.Input input = summary.input();
    Map<String, String> lines = new LinkedHashMap<>();
    if (summary.findings() instanceof Findings.Emd emd) {
      Findings.PictureSize picture = emd.picture();
      lines.put(
          picture == null ? "Points" : "Pictures",
          (picture == null
                  ? Wording.number(input.vertices())
                      + " in all, at "
                      + Wording.name(
                          String.join(
                              ", ", Objects.requireNonNullElse(emd.coordinates(), List.of())))
                  : Html.format("%,d rows of %,d pixels", picture.rows(), picture.columns()))
              + ", with the metric "
              + Spelling.of(emd.metric()));
    } else if (summary.operation() == Operation.TRANSPORT) {
      lines.put(
          "Costs",
          Wording.count((double) input.edges(), "lane")
              + " between "
              + Wording.number(input.vertices())
              + " rows and columns, read as "
              + input.format());
    } else {
      lines.put(
          "Network",
          Wording.vertices(input.vertices())
              + " and "
              + Wording.count((double) input.edges(), "edge")
              + (input.directed() ? ", with directions" : ", each open both ways")
              + (input.format() == null ? "" : ", read as " + input.format()));
    }
    Map<String, String> columns = input.columns();
    if (columns != null && !Network.isMatrix(input)) {
      boolean weighsOne =
          !columns.containsKey(Role.WEIGHT.title()) && summary.operation() != Operation.MAXFLOW;
      lines.put(
          "Columns of the edges", roles(columns) + (weighsOne ? "; every edge weighs 1" : ""));
    }
    Objects.requireNonNullElse(input.otherColumns(), Map.<String, ColumnUsage>of())
        .forEach((table, usage) -> lines.put("Columns of " + table, roles(usage.used())));
    lines.put("Columns not used", SummaryText.facts(summary).getOrDefault("left out", ""));
    lines.put(
        "Reading options",
        options(Objects.requireNonNullElse(input.readOptions(), ReadOptions.DETECT)));
    Findings.Flow flow = summary.findings().flow();
    if (flow != null && summary.operation() != Operation.MAXFLOW) {
      lines.put("Amounts", rule(flow.unbalanced()));
    }
    lines.values().removeIf(String::isEmpty);
    return Html.section(
        "How the input was read",
        Html.definitions("facts", lines)
            + (summary.warnings().isEmpty()
                ? Html.note("There were no warnings.")
                : Html.list("warnings", summary.warnings())));
  }

  private static String roles(Map<String, String> columns) {
    return columns.entrySet().stream()
        .map(
            column ->
                "“"
                    + Wording.name(column.getValue())
                    + "”"
                    + (column.getKey().equals(column.getValue()) ? "" : " as " + column.getKey()))
        .collect(Collectors.joining(", "));
  }

  private static String options(ReadOptions read) {
    return Stream.of(
            read.format() == null ? "" : "format " + read.format(),
            read.encoding() == null ? "" : "encoding " + read.encoding(),
            read.decimalMark() == null ? "" : "decimal mark “" + read.decimalMark() + "”",
            read.header() == null ? "" : read.header() ? "a header" : "no header")
        .filter(option -> !option.isEmpty())
        .collect(Collectors.joining(", "));
  }

  private static String rule(Unbalanced rule) {
    return switch (rule) {
      case REFUSE -> "";
      case SCALE -> "Every demand is scaled by one factor, so that they add up to the supply";
      case PARTIAL -> "The smaller of total supply and total demand is shipped in full";
      case MOST -> "As much is shipped as the network allows, and only then does the cost count";
    };
  }
}
