package io.transship.io.format;

import io.transship.io.table.Role;
import io.transship.io.text.Separator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The names of the columns of a TNTP network, from the comment that begins with {@code ~} above its
 * links. Published files spell the same column in many ways, and each gets one standard name.
 */
final class TntpHeader {
  static final String TIME = "free_flow_time";

  /** TNTP's capacity is a parameter of congestion and not a bound, so it gets another name. */
  private static final String CAPACITY = "practical_capacity";

  /** The order of the columns in a file without a header. */
  static final List<String> USUAL =
      List.of("init_node", "term_node", CAPACITY, "length", TIME, "b", "power", "speed", "toll");

  private TntpHeader() {}

  /** The columns that a comment names. It gives none unless it names both ends of a link. */
  static List<String> parse(String comment) {
    String names = comment.toLowerCase(Locale.ROOT).replaceAll("\\([^)]*\\)|[~;]", " ").strip();
    // Names may have blanks in them, and blanks may also be all that separates them.
    String joined =
        names
            .replaceAll("\\bfree[ -]flow (travel )?time", TIME)
            .replaceAll("\\b(init|term|tail|head|from|to) node", "$1_node")
            .replaceAll("\\b(total|link) (capacity|type|length)", "$1_$2")
            .replaceAll("\\b(ff|critical) speed", "$1_speed")
            .replace("speed limit", "speed");
    Stream<String> fields =
        joined.contains("\t")
            ? Stream.of(joined.split("\\s*\t\\s*| {2,}", -1))
            : Separator.words(joined).stream();
    List<String> columns = fields.map(TntpHeader::standard).toList();
    return columns.containsAll(USUAL.subList(0, 2)) ? columns : List.of();
  }

  private static String standard(String name) {
    return switch (Role.key(name)) {
      case "initnode", "init", "tail", "tailnode", "from", "fromnode", "anode" -> "init_node";
      case "termnode", "term", "head", "headnode", "to", "tonode", "bnode" -> "term_node";
      case "capacity", "totalcapacity", "linkcapacity", "cap" -> CAPACITY;
      case "freeflowtime", "fftt", "fft", "fftime", "ftime", "t0" -> TIME;
      case "linklength", "len" -> "length";
      default -> name;
    };
  }
}
