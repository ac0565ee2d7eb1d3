package org.seldom.framework.section;

import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import org.seldom.input.Node;
import org.seldom.input.Warnings;
import org.seldom.samplers.Budget;

/**
 * What a finding is given when it is asked for its sections, at one point of a sweep.
 *
 * @param study the study's keys at that point, which say what is wanted
 * @param confidence the level for any interval
 * @param random the only source of randomness, so that the seed repeats the sections
 * @param mayGoOn turns false when time is up or the user interrupts; then give what is known so far
 */
public record Inquiry(
    Node study,
    double confidence,
    RandomGenerator random,
    BooleanSupplier mayGoOn,
    Warnings warnings) {
  /** A budget that ends when {@link #mayGoOn} turns false. */
  public Budget budget() {
    return Budget.whilst(mayGoOn);
  }
}
