package org.seldom.framework.estimator;

/**
 * The rarest set of values that an answer rests on. A way to it that the runs miss matters most
 * there, so a check of it stands for that whole side of a law.
 *
 * @param model has those values as its goal
 * @param above whether they lie from the edge up, or below it
 * @param probability theirs, as a pilot has seen it
 */
public record FarEnd(Model model, double edge, boolean above, double probability) {
  /** A single goal, with about this probability. */
  public FarEnd(Model model, double probability) {
    this(model, 0, true, probability);
  }

  /** The same, with its probability raised to one that another method has found. */
  public FarEnd atLeast(double found) {
    return new FarEnd(model, edge, above, Math.max(probability, found));
  }
}
