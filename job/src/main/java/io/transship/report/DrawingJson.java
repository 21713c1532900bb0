package io.transship.report;

import com.google.gson.Gson;
import io.transship.result.Spelling;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** A drawing as map.js reads it. Marks and links are arrays, which keeps a large page small. */
final class DrawingJson {
  /** It escapes angle brackets, so no name can end the script element that holds it. */
  private static final Gson JSON = new Gson();

  private DrawingJson() {}

  static String of(
      Collection<Drawing.Mark> marks,
      List<Drawing.Link> links,
      boolean layered,
      Vertices vertices,
      IntFunction<int[]> position) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("layered", layered);
    json.put(
        "marks",
        marks.stream()
            .map(
                mark ->
                    List.of(
                        mark.vertex(),
                        position.apply(mark.vertex()),
                        Spelling.of(mark.style()),
                        brief(mark.value()),
                        vertices.name(mark.vertex()),
                        mark.details().strip()))
            .toList());
    json.put(
        "links",
        links.stream()
            .map(
                link ->
                    List.of(
                        link.from(),
                        link.to(),
                        Spelling.of(link.style()),
                        brief(link.amount()),
                        link.details().strip()))
            .toList());
    return JSON.toJson(json);
  }

  /** As many digits as a width or a colour needs. */
  private static BigDecimal brief(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(5)).stripTrailingZeros();
  }
}
