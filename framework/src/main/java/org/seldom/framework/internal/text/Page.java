package org.seldom.framework.internal.text;

import java.util.ArrayList;
import java.util.List;

/**
 * Where text for people is shown.
 *
 * @param unicode whether mathematical signs can be shown as they are, or must be spelt in ASCII
 * @param width in characters
 */
public record Page(boolean unicode, int width) {
  /** A file or a pipe. */
  public static final Page FILE = new Page(true, 100);

  /** A paragraph, broken at spaces to fit, with later lines indented by two. */
  public String paragraph(String text) {
    return paragraph("", text, 2);
  }

  /** A name, and a paragraph beside it that starts at this column. */
  public String entry(String name, String text, int column) {
    return paragraph(name + " ".repeat(Math.max(2, column - name.length())), text, column);
  }

  /** A paragraph after a lead, with later lines indented. */
  public String paragraph(String lead, String text, int indent) {
    StringBuilder lines = new StringBuilder(lead);
    int column = lead.length();
    String space = "";
    for (String word : spell(text).strip().split("\\s+", -1)) {
      if (!space.isEmpty() && column + 1 + word.length() > width) {
        lines.append('\n').append(" ".repeat(indent));
        column = indent;
        space = "";
      }
      lines.append(space).append(word);
      column += space.length() + word.length();
      space = " ";
    }
    return lines.toString().stripTrailing() + "\n";
  }

  /** Lines of at most this width, broken after a space or a hyphen where there is one. */
  public static List<String> fold(String text, int width) {
    List<String> lines = new ArrayList<>();
    for (String rest : text.split("\n", -1)) {
      while (rest.codePointCount(0, rest.length()) > width) {
        int end = rest.offsetByCodePoints(0, width);
        int gap = Math.max(rest.lastIndexOf(' ', end), rest.lastIndexOf('-', end - 1));
        int cut = gap > 0 ? gap + 1 : end;
        lines.add(rest.substring(0, cut).strip());
        rest = rest.substring(cut);
      }
      lines.add(rest);
    }
    return lines;
  }

  /** The text as it can be shown. Control characters, which would steer a terminal, go. */
  public String spell(String text) {
    StringBuilder spelt = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c) && c != '\n' && c != '\t') {
        spelt.append(c == '\r' ? "" : "?");
      } else if (c < 128 || unicode) {
        spelt.append(c);
      } else {
        spelt.append(inAscii(c));
      }
    }
    return spelt.toString();
  }

  private static String inAscii(char sign) {
    return switch (sign) {
      case 'λ' -> "lambda";
      case 'β' -> "beta";
      case 'γ' -> "gamma";
      case 'δ' -> "delta";
      case 'π' -> "pi";
      case 'ρ' -> "rho";
      case 'σ' -> "sigma";
      case 'μ' -> "mu";
      case 'Σ' -> "sum";
      case '√' -> "sqrt ";
      case '∞' -> "infinity";
      case '×' -> "x";
      case '·' -> "*";
      case '²' -> "^2";
      case '±' -> "+/-";
      case '≈' -> "~";
      case '≤' -> "<=";
      case '≥' -> ">=";
      case '≠' -> "!=";
      case '→' -> "->";
      case '…' -> "...";
      case '−', '–', '—', '─' -> "-";
      case '‘', '’' -> "'";
      case '“', '”' -> "\"";
      default -> String.valueOf(sign);
    };
  }
}
