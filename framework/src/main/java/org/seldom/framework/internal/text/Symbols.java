package org.seldom.framework.internal.text;

/** Whether mathematical signs can be shown as they are, or must be spelt in ASCII. */
public enum Symbols {
  UNICODE,
  ASCII;

  /** The text as it can be shown. Control characters, which would steer a terminal, go. */
  public String spell(String text) {
    StringBuilder spelt = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c) && c != '\n' && c != '\t') {
        spelt.append(c == '\r' ? "" : "?");
      } else if (c < 128 || this == UNICODE) {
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
