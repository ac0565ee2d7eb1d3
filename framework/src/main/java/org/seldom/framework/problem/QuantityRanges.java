package org.seldom.framework.problem;

/**
 * The ability to make an event of a quantity's range, so that a target such as {@code total = 310}
 * has all the problem's methods.
 */
@FunctionalInterface
public interface QuantityRanges {
  /** The same model, whose one event is that a quantity lies between these ends or on one. */
  Problem within(String quantity, double low, double high);
}
