package org.seldom.framework.estimator;

/**
 * Takes what runs show of a law: values with weights. Summed over a run, the weights in any set of
 * values have that set's probability as their mean. Values that the question does not ask about may
 * be left out.
 */
public interface Masses {
  /** Adds {@code runs} whole runs, each with this one value. */
  void addRuns(double value, double weight, int runs);

  /** Adds one of the current run's values. */
  void add(double value, double weight);

  /** Ends a run whose values were given to {@link #add}. */
  void endRun();
}
