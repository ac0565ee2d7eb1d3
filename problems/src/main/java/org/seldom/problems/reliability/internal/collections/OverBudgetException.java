package org.seldom.problems.reliability.internal.collections;

/** Ends a computation whose counted work has passed its budget. */
public final class OverBudgetException extends Exception {
  public OverBudgetException() {
    super(null, null, false, false);
  }
}
