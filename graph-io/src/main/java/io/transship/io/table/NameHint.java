package io.transship.io.table;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the name of a column suggests that it holds, when it is not a name of any {@link Role}. A
 * hint never makes a column be used. It decides whether leaving the column out deserves a warning,
 * and which flag the warning suggests.
 *
 * <p>Each pattern is matched against the name's words, in lower case and joined by single blanks.
 * The first hint that matches applies.
 */
public enum NameHint {
  /** A value that splits the rows into separate problems, such as a product or a day. */
  GROUP(
      "(product|commodity|sku|item|material|article|goods|period|day|date|week|month|year|shift"
          + "|scenario) ?(id|code|name|no|number|type)?"),
  /** A direction of travel, or a mark on the rows that are one-way. */
  DIRECTION("(.* )?(one ?way|two ?way|both ?(ways|directions)|(un|bi ?)?direct(ed|ion|ional)|dir)"),
  /** Certainly an id or a row number, such as the index that pandas writes. */
  ID(
      "(.* )?(id|ids|uuid|guid|gid|fid|oid|osmid|objectid|zip|zipcode|postcode)( \\d+)?|id .*"
          + "|unnamed \\d+|(index )?level \\d+|index|idx|key|code|no|nr|number|serial|rownum"
          + "|row (no|num|number)|node|vertex|name"),
  /** Probably an id, though a measurement such as a price index may be named so too. */
  CODE(".* (code|key|no|nr|num|number|index|idx|ref)"),
  /** A position or a shape. */
  GEOMETRY(
      "(.* )?(geom|geometry|wkt|wkb|shape|lat|latitude|lon|lng|long|longitude|x|y|z|easting"
          + "|northing|elevation|altitude)( (\\d|coord|coordinate|from|to|start|end))?"),
  /** A description, or one of the tags that road exports from OpenStreetMap carry. */
  LABEL(
      "(.* )?(name|label|title|note|notes|comment|comments|remark|remarks|description|type|class"
          + "|category|unit|uom|currency|zone|colou?r|url|phone|address|timestamp|version|osm)"
          + "|(created|updated|modified)( .*)?|.*speed.*|highway|fclass|clazz|lanes( .*)?"
          + "|(est )?width|bridge|tunnel|junction|ref|access|service|reversed|surface|layer|level"
          + "|lit|grade( abs)?|bearing|area|landuse|priority|rule|z order|max ?(height|width)"
          + "|foot|bicycle|sidewalk|cycleway|kmh|kph|mph|street count"),
  /** A cost or a bound for the way back. */
  REVERSE("(.* )?(reverse|rev|back|backward|backwards|return)( .*)?"),
  LOWER_BOUND("(min|minimum|lower|low|least|lb|floor)( .*)?|.* (minimum|lower|floor)|min[qv].*"),
  UPPER_BOUND(
      "(.* )?(max|maximum|cap|capacity|capacities|limit|upper|ub|throughput|bandwidth)( .*)?"
          + "|max.*"),
  COST(
      "(.* )?(weight|cost|costs|price|time|duration|distance|dist|length|km|miles|minutes|hours"
          + "|toll|fee|rate|tariff|freight|penalty)( .*)?"),
  /** A mark on the rows that are in or out of use. */
  STATUS("(is )?(closed|open|active|inactive|enabled|disabled|blocked|deleted|allowed|status)"),
  NONE(".*");

  private static final Pattern WORD_BREAK =
      Pattern.compile(
          "[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})"
              + "|(?<=\\p{L})(?=\\p{N})");

  private final Pattern words;

  NameHint(String words) {
    this.words = Pattern.compile(words);
  }

  public static NameHint of(String name) {
    String spaced = WORD_BREAK.matcher(Role.withoutUnit(name)).replaceAll(" ");
    String words = spaced.strip().toLowerCase(Locale.ROOT);
    return Stream.of(values())
        .filter(hint -> hint.words.matcher(words).matches())
        .findFirst()
        .orElse(NONE);
  }

  /** Whether such a column plainly has no bearing on a problem on a graph. */
  public boolean isDescriptive() {
    return this == ID || this == CODE || this == GEOMETRY || this == LABEL;
  }
}
