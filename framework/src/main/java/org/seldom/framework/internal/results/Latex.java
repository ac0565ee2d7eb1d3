package org.seldom.framework.internal.results;

import com.google.common.collect.Lists;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * LaTeX that needs no package. The file compiles by itself, and can be the argument of {@code
 * \input} in a paper.
 */
public final class Latex implements PaperRenderer.Markup {
  /** A tabular cannot run over the end of a page, so a long one is cut. */
  private static final int ROWS_A_PAGE = 40;

  /**
   * Characters on a line of the page: a table with more is set smaller, and its first cells wrap.
   */
  private static final int LINE = 90;

  private static final String DOCUMENT =
      """
      % Compile this file as it is, or \\input it in a paper.
      \\expandafter\\ifx\\csname @nodocument\\endcsname\\relax \\def\\seldomend{}\\else
      \\documentclass{article}\\textwidth=17cm \\oddsidemargin=-4mm \\def\\seldomend{\\end{document}}\\begin{document}\\fi

      """;

  /** Each character, and then what stands for it. */
  private static final List<String> SIGNS =
      List.of(
          """
      \\ \\textbackslash{} { $\\{$ } $\\}$ $ \\$ & \\& # \\# % \\% _ \\_ ^ \\^{} ~ $\\sim$ < $<$ > $>$ | $|$ [ {[} ] {]} * {*}
      " {\\ttfamily"} ` {`} × $\\times$ ± $\\pm$ ≈ $\\approx$ ≤ $\\le$ ≥ $\\ge$ ≠ $\\ne$ → $\\to$ ∞ $\\infty$ − $-$ – -- — --- … \\ldots{}
      ‘ ` ’ ' “ `` ” '' ° $^\\circ$ ² $^2$ ³ $^3$ µ $\\mu$ ß \\ss{} æ \\ae{} Æ \\AE{} ø \\o{} Ø \\O{} ł \\l{} Ł \\L{} œ \\oe{}
      α $\\alpha$ β $\\beta$ γ $\\gamma$ δ $\\delta$ ε $\\epsilon$ θ $\\theta$ λ $\\lambda$ μ $\\mu$ ν $\\nu$ π $\\pi$ ρ $\\rho$
      σ $\\sigma$ τ $\\tau$ φ $\\phi$ χ $\\chi$ ω $\\omega$ Δ $\\Delta$ Σ $\\Sigma$ Ω $\\Omega$
      """
              .split("\\s", 0));

  /** Combining marks, and the accent commands in the same order. */
  private static final String MARKS =
      "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327";

  private static final String ACCENTS = "`'^~=u.\"rHvc";

  private static final Map<String, String> SPELT =
      IntStream.range(0, SIGNS.size() / 2)
          .boxed()
          .collect(Collectors.toMap(i -> SIGNS.get(2 * i), i -> SIGNS.get(2 * i + 1)));

  /** A number that stands by itself, or else one character. */
  private static final Pattern PIECE =
      Pattern.compile(
          "(?<![\\w.-])(-?\\d+(?:\\.\\d+)?)e\\+?(-?\\d+)(?![\\w])|(?<![\\w.-])(-)(?=\\d)|\\X");

  @Override
  public String heading(String text) {
    return "\\par\\medskip\\noindent\\textbf{" + escape(text) + "}\\par\n";
  }

  @Override
  public String paragraph(String text) {
    return "{\\raggedright\\small " + escape(text) + "\\par}\n";
  }

  @Override
  public String table(String title, List<String> headings, List<List<String>> rows) {
    int[] widths =
        IntStream.range(0, headings.size())
            .map(
                i ->
                    2
                        + Stream.concat(Stream.of(headings), rows.stream())
                            .mapToInt(row -> row.get(i).length())
                            .max()
                            .orElse(0))
            .toArray();
    int width = Arrays.stream(widths).sum();
    String columns =
        Arrays.stream(widths)
            .mapToObj(own -> width > LINE * 4 / 3 && own > LINE / 3 ? "p{3.5cm}" : "l")
            .collect(Collectors.joining());
    StringBuilder text = new StringBuilder();
    for (List<List<String>> page : Lists.partition(rows, ROWS_A_PAGE)) {
      text.append("\\begin{center}")
          .append(
              width > LINE * 7 / 6 ? "\\scriptsize" : width > LINE ? "\\footnotesize" : "\\small")
          .append('\n');
      text.append(title.isEmpty() ? "" : escape(title) + "\\\\*[1ex]\n");
      text.append("\\begin{tabular}{")
          .append(columns)
          .append("}\n\\hline\n")
          .append(row(headings))
          .append("\\hline\n");
      page.forEach(cells -> text.append(row(cells)));
      text.append("\\hline\n\\end{tabular}\n\\end{center}\n");
    }
    return text.toString();
  }

  @Override
  public String document(String body) {
    return DOCUMENT + body + "\\seldomend\n";
  }

  private static String row(List<String> cells) {
    return cells.stream().map(Latex::escape).collect(Collectors.joining(" & ", "", " \\\\\n"));
  }

  private static String escape(String text) {
    return PIECE
        .matcher(text.strip().replaceAll("[\\s\u00a0]+", " "))
        .replaceAll(
            piece ->
                Matcher.quoteReplacement(
                    piece.group(1) != null
                        ? "$" + piece.group(1) + "{\\times}10^{" + piece.group(2) + "}$"
                        : piece.group(3) != null ? "$-$" : character(piece.group())));
  }

  /** What LaTeX cannot set without a package is given by its number in Unicode. */
  private static String character(String one) {
    String parts = Normalizer.normalize(one, Normalizer.Form.NFD);
    if (SPELT.containsKey(one) || one.matches("[ -~]")) {
      return SPELT.getOrDefault(one, one);
    }
    return parts.matches("[A-Za-z][" + MARKS + "]")
        ? "\\" + ACCENTS.charAt(MARKS.indexOf(parts.charAt(1))) + "{" + parts.charAt(0) + "}"
        : one.codePoints().mapToObj("(U+%04X)"::formatted).collect(Collectors.joining());
  }
}
