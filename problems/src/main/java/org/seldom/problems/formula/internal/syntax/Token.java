package org.seldom.problems.formula.internal.syntax;

/**
 * A word, number or sign of a formula.
 *
 * @param text a sign has its one usual spelling here, however it was typed
 * @param start where it stands in the formula
 */
record Token(Kind kind, String text, int start) {
  enum Kind {
    NUMBER,
    NAME,
    SIGN,
    END
  }

  boolean is(String sign) {
    return kind == Kind.SIGN && text.equals(sign);
  }
}
