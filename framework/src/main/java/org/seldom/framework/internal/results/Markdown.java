package org.seldom.framework.internal.results;

import java.util.List;
import java.util.stream.Collectors;
import org.seldom.framework.internal.text.Page;

/** Markdown with pipe tables, as GitHub and Pandoc read it. */
public final class Markdown implements PaperRenderer.Markup {
  @Override
  public String heading(String text) {
    return "## " + paragraph(text);
  }

  @Override
  public String paragraph(String text) {
    // At the start of a line, these would open a list or underline a heading.
    return escape(text).replaceFirst("^(\\d*)([-+=.)])(?=\\s|$|[-=])", "$1\\\\$2") + "\n";
  }

  @Override
  public String table(String title, List<String> headings, List<List<String>> rows) {
    return (title.isEmpty() ? "" : "**" + escape(title) + "**\n\n")
        + row(headings)
        + "|---".repeat(headings.size())
        + "|\n"
        + rows.stream().map(Markdown::row).collect(Collectors.joining());
  }

  @Override
  public String document(String body) {
    return body;
  }

  private static String row(List<String> cells) {
    return cells.stream().map(Markdown::escape).collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  /** Brackets make a link only before another bracket or a colon, so intervals stay readable. */
  private static String escape(String text) {
    return Page.FILE
        .spell(text.strip().replaceAll("\\s+", " "))
        .replaceAll("[\\\\`*_|<&#~$^@]|^>|\\](?=[(\\[{:])", "\\\\$0");
  }
}
