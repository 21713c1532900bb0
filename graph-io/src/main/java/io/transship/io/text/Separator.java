package io.transship.io.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The character between the fields of a line, and the splitter for it. Quotes follow RFC 4180, and
 * blanks outside them are dropped. It is written here because one splitter must serve both CSV and
 * blank-separated lists, and must report a quote left open. Lenient CSV readers let such a quote
 * swallow the rows below it.
 */
public enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  BAR('|'),
  /** Any run of spaces and tabs. */
  BLANKS(' ');

  private final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  public char mark() {
    return mark;
  }

  /** The fields of a line, or null if it ends inside quotes. */
  public @Nullable List<String> split(String line) {
    List<String> fields = new ArrayList<>(4);
    int at = skipBlanks(line, 0);
    while (this != BLANKS || at < line.length()) {
      int from = at;
      String quoted = null;
      if (at < line.length() && line.charAt(at) == '"') {
        int close = closingQuote(line, at);
        if (close < 0) {
          return null;
        }
        quoted = line.substring(at + 1, close).replace("\"\"", "\"");
        at = close + 1;
      }
      int end = fieldEnd(line, at);
      int last = end;
      while (last > at && isBlank(line.charAt(last - 1))) {
        last--;
      }
      fields.add(quoted != null && last == at ? quoted : line.substring(from, last));
      if (end == line.length()) {
        break;
      }
      at = skipBlanks(line, end + 1);
    }
    return fields;
  }

  /** The blank-separated words of a line in a format that has no quoting. */
  public static List<String> words(String line) {
    return Objects.requireNonNull(BLANKS.split(line.replace('"', '\'')));
  }

  private int fieldEnd(String line, int from) {
    int at = from;
    while (at < line.length()
        && line.charAt(at) != mark
        && !(this == BLANKS && line.charAt(at) == '\t')) {
      at++;
    }
    return at;
  }

  private int skipBlanks(String line, int from) {
    int at = from;
    while (at < line.length() && isBlank(line.charAt(at))) {
      at++;
    }
    return at;
  }

  private boolean isBlank(char c) {
    return c == ' ' || c == '\u00A0' || (c == '\t' && this != TAB);
  }

  private static int closingQuote(String line, int open) {
    int at = line.indexOf('"', open + 1);
    while (at >= 0 && line.startsWith("\"\"", at)) {
      at = line.indexOf('"', at + 2);
    }
    return at;
  }
}
