package org.seldom.problems.formula.internal.analysis;

/** Counted work that an analysis may still do. Past it, nothing more is derived. */
final class Allowance {
  private long left;

  Allowance(long work) {
    left = work;
  }

  /** Takes some, and says whether there was enough. */
  boolean take(long work) {
    left -= work;
    return left >= 0;
  }
}
