package org.seldom.problems.pattern;

import org.seldom.input.InputException;
import org.seldom.input.Limits;

/** The largest pattern problems accepted. */
final class PatternLimits {
  /** Letters in an alphabet: a letter is packed into at most 16 bits. */
  static final int LETTERS = 1 << 16;

  /** Bits in a packed sequence, of which a thread holds up to three copies. */
  static final int SEQUENCE_BITS = 200_000_000;

  /** Records of a FASTA file that are each a sequence, and those that can be simulated. */
  static final int RECORDS = 10_000_000;

  static final int SIMULATED_RECORDS = 1_000_000;

  /** Letters in all words together. */
  static final int WORD_LETTERS = 500_000;

  /** Partial matches that must be told apart, and words carried through them. */
  static final int PREFIXES = 500_000;

  static final int PREFIX_MEMBERS = 10_000_000;

  /** Steps from a partial match in one context to the next. */
  static final int WINDOW_STEPS = 2_000_000;

  private PatternLimits() {}

  static InputException tooIntricate(String things, int limit) {
    return InputException.forKey(
        "patterns",
        Limits.exceeded(things, limit) + "; use fewer or shorter words, or a model of lower order");
  }
}
