package io.transship.operation;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.transship.api.Iteration;
import io.transship.method.Amounts;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A summary in a few lines for people. */
public final class Verdict {
  private Verdict() {}

  public static String of(JsonObject summary) {
    return facts(summary).entrySet().stream()
        .map(line -> String.format(Locale.ROOT, "  %-12s %s", line.getKey(), line.getValue()))
        .collect(Collectors.joining("\n", headline(summary) + "\n", ""));
  }

  /** The line for one iteration. */
  public static String progress(Iteration step) {
    return String.format(
        Locale.ROOT,
        "iteration %3d  pass %3d  upper %-13s lower %-13s gap %-10s %6.1f s",
        step.number(),
        step.passes(),
        Amounts.show(step.cost()),
        Amounts.show(step.lowerBound()),
        Amounts.percent(step.gap()),
        step.seconds());
  }

  /** What stands under the headline, by its label. */
  public static Map<String, String> facts(JsonObject summary) {
    Map<String, String> lines = new LinkedHashMap<>();
    if (summary.has("cost")) {
      lines.put("cost", amount(summary, "cost"));
      lines.put("lower bound", amount(summary, "lower_bound"));
    }
    if (summary.has("mean_distance")) {
      lines.put(
          "per unit",
          amount(summary, "mean_distance") + ", over a mass of " + amount(summary, "mass"));
    }
    if (summary.has("leftover")) {
      double left = summary.get("leftover").getAsDouble();
      lines.put(left < 0 ? "unmet" : "unshipped", Amounts.show(Math.abs(left)));
    }
    if (summary.has("reached")) {
      lines.put(
          "reached",
          count(summary, "reached", "vertex", "vertices")
              + ", the farthest at "
              + amount(summary, "farthest"));
    }
    if (summary.has("spanner_edges")) {
      lines.put(
          "spanner",
          count(summary, "spanner_edges", "edge", "edges")
              + ", stretch at most "
              + amount(summary, "stretch_bound"));
    }
    if (summary.has("distortion")) {
      lines.put(
          "embedding",
          count(summary, "dimensions", "dimension", "dimensions")
              + ", distortion "
              + amount(summary, "distortion"));
    }
    if (!summary.get("epsilon").isJsonNull()) {
      lines.put(
          "proven gap",
          Amounts.percent(number(summary, "gap"))
              + (summary.has("guarantee")
                      && summary.get("guarantee").getAsString().equals("targets")
                  ? ", at the target"
                  : ""));
    }
    lines.put("graph", graph(summary));
    lines.put(
        "work",
        count(summary, "iterations", "iteration", "iterations")
            + ", "
            + count(summary, "passes", "pass", "passes")
            + ", "
            + count(summary, "driver_edges", "edge", "edges")
            + " on the driver");
    return lines;
  }

  public static String headline(JsonObject summary) {
    String method = summary.get("method").getAsString();
    if (summary.get("epsilon").isJsonNull()) {
      return "Built by " + method + ".";
    }
    double epsilon = number(summary, "epsilon");
    String promise =
        epsilon == 0 ? "exact" : "within " + Amounts.show(100 * epsilon) + "% of the best";
    if (summary.get("status").getAsString().equals("certified")) {
      return "Certified " + promise + ", by " + method + ".";
    }
    String reason =
        summary.has("stopped_by") ? summary.get("stopped_by").getAsString() : "rounding";
    return "Stopped ("
        + reason
        + ") before "
        + method
        + " could certify the answer "
        + promise
        + ".";
  }

  private static String graph(JsonObject summary) {
    String text =
        count(summary, "vertices", "vertex", "vertices")
            + ", "
            + count(summary, "edges", "edge", "edges")
            + (summary.get("directed").getAsBoolean() ? ", directed" : ", undirected");
    if (!summary.has("columns")) {
      return text;
    }
    JsonObject columns = summary.getAsJsonObject("columns");
    return text
        + (columns.has("weight") ? "" : ", unit weights")
        + columns.asMap().values().stream()
            .map(JsonElement::getAsString)
            .collect(Collectors.joining(", ", " (columns ", ")"));
  }

  private static String count(JsonObject summary, String name, String one, String many) {
    long count = summary.get(name).getAsLong();
    return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? one : many);
  }

  private static String amount(JsonObject summary, String name) {
    return Amounts.show(number(summary, name));
  }

  private static double number(JsonObject summary, String name) {
    return summary.get(name).isJsonNull()
        ? Double.POSITIVE_INFINITY
        : summary.get(name).getAsDouble();
  }
}
