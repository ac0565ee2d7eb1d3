package org.seldom.problems.formula.internal.code;

/** A stretch of compiled steps. */
abstract class Kernel {
  abstract void run(double[] memory);
}
