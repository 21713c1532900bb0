package io.transship.cli;

import io.transship.api.Method;
import io.transship.api.Metric;
import io.transship.api.Oracle;
import io.transship.api.SpannerKind;
import io.transship.api.Unbalanced;
import io.transship.io.mass.MassReader;
import io.transship.result.Spelling;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** How flags spell choices and lengths of time. */
final class Converters {
  private static final Pattern DURATION =
      Pattern.compile("(\\d{1,6}(?:\\.\\d+)?) ?(ms|s|m|min|h|)");

  private Converters() {}

  static void register(CommandLine line) {
    line.registerConverter(Duration.class, Converters::duration);
    choice(line, Method.class);
    choice(line, Oracle.class);
    choice(line, Unbalanced.class);
    choice(line, Metric.class);
    choice(line, MassReader.Kind.class);
    choice(line, SpannerKind.class);
    choice(line, EngineFlags.Kind.class);
    choice(line, OutputFlags.Format.class);
  }

  private static <E extends Enum<E>> void choice(CommandLine line, Class<E> type) {
    line.registerConverter(
        type,
        text -> {
          List<E> choices = List.of(type.getEnumConstants());
          return choices.stream()
              .filter(choice -> Spelling.of(choice).equalsIgnoreCase(text))
              .findFirst()
              .orElseThrow(
                  () ->
                      new TypeConversionException(
                          "'"
                              + text
                              + "' is none of "
                              + choices.stream()
                                  .map(Spelling::of)
                                  .collect(Collectors.joining(", "))));
        });
  }

  private static Duration duration(String text) {
    Matcher parts = DURATION.matcher(text);
    if (!parts.matches()) {
      throw new TypeConversionException("'" + text + "' is not a time such as 90s, 15m or 2h");
    }
    double millis =
        switch (parts.group(2)) {
          case "ms" -> 1;
          case "m", "min" -> 60_000;
          case "h" -> 3_600_000;
          default -> 1000;
        };
    return Duration.ofMillis(Math.round(Double.parseDouble(parts.group(1)) * millis));
  }
}
