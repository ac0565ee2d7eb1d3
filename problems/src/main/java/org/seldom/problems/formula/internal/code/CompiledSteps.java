package org.seldom.problems.formula.internal.code;

/** A stretch of compiled steps. */
abstract class CompiledSteps {
  /** Lists, from place {@code found} on, the outputs that it watches and finds not below 0. */
  abstract int run(double[] memory, int[] listed, int found);
}
