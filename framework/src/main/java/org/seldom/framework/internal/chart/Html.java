package org.seldom.framework.internal.chart;

import java.util.Arrays;
import java.util.List;
import org.seldom.framework.internal.text.Page;

/** Pieces of markup. Parameters named {@code html} are markup already; all others are escaped. */
public final class Html {
  private static final int PHONE_CHARACTERS = 44;

  /** The first column's names break anywhere, down to this width. */
  private static final int NAME_CHARACTERS = 11;

  private Html() {}

  /** Text that is safe in an element or in a quoted attribute. */
  static String escape(String text) {
    return Page.FILE
        .spell(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /**
   * An element around some text.
   *
   * @param tag a name, and optionally a dot and its classes, as in {@code p.note}
   */
  public static String text(String tag, String text) {
    return wrap(tag, escape(text));
  }

  /** An element around some markup, or nothing if there is none. */
  public static String wrap(String tag, String html) {
    int dot = tag.indexOf('.');
    String name = dot < 0 ? tag : tag.substring(0, dot);
    String classes = dot < 0 ? "" : " class=\"" + tag.substring(dot + 1) + "\"";
    return html.isEmpty() ? "" : "<" + name + classes + ">" + html + "</" + name + ">\n";
  }

  public static String note(String text) {
    return text("p.note", text);
  }

  public static String section(String id, String heading, String html) {
    return html.isEmpty()
        ? ""
        : "<section id=\"" + escape(id) + "\">" + text("h2", heading) + html + "</section>\n";
  }

  public static String figure(String heading, String html, String note) {
    return html.isEmpty() ? "" : wrap("figure", text("figcaption", heading) + html + note(note));
  }

  public static String details(String summary, boolean open, String html) {
    return (open ? "<details open>" : "<details>")
        + text("summary", summary)
        + html
        + "</details>\n";
  }

  /** A table without its empty columns. If it is too wide for a phone, rows become cards there. */
  public static String table(List<String> headings, List<List<String>> rows) {
    boolean cards = leastWidth(headings, rows) > PHONE_CHARACTERS;
    StringBuilder head = new StringBuilder();
    List<StringBuilder> lines = rows.stream().map(row -> new StringBuilder("<tr>")).toList();
    for (int i = 0; i < headings.size(); i++) {
      int column = i;
      if (rows.stream().allMatch(row -> row.get(column).isEmpty())) {
        continue;
      }
      String heading = escape(headings.get(column));
      head.append("<th scope=\"col\">").append(heading).append("</th>");
      String start = cards ? "<td data-label=\"" + heading + "\">" : "<td>";
      for (int row = 0; row < rows.size(); row++) {
        lines.get(row).append(start).append(escape(rows.get(row).get(column))).append("</td>");
      }
    }
    return wrap(
        "div.scroll",
        wrap(
            cards ? "table.cards" : "table",
            wrap("thead", wrap("tr", head.toString())) + wrap("tbody", String.join("\n", lines))));
  }

  /** In characters, when every cell is broken at its spaces. */
  private static int leastWidth(List<String> headings, List<List<String>> rows) {
    int width = NAME_CHARACTERS;
    for (int column = 1; column < headings.size(); column++) {
      int longest = 0;
      for (List<String> row : rows) {
        longest = Math.max(longest, longestWord(row.get(column)));
      }
      width += longest == 0 ? 0 : 1 + Math.max(longest, longestWord(headings.get(column)));
    }
    return width;
  }

  private static int longestWord(String text) {
    return Arrays.stream(text.split(" ", -1)).mapToInt(String::length).max().orElse(0);
  }
}
