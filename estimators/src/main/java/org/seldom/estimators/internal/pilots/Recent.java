package org.seldom.estimators.internal.pilots;

import java.util.Arrays;
import java.util.function.LongToDoubleFunction;

/**
 * Remembers a function at recent arguments from 0 up, of which runs have few distinct ones. For one
 * thread.
 */
public final class Recent implements LongToDoubleFunction {
  private static final int SLOTS = 1 << 10;

  private final LongToDoubleFunction function;
  private final long[] arguments = new long[SLOTS];
  private final double[] values = new double[SLOTS];

  public Recent(LongToDoubleFunction function) {
    this.function = function;
    Arrays.fill(arguments, -1);
  }

  @Override
  public double applyAsDouble(long argument) {
    int slot = (int) argument & (SLOTS - 1);
    if (arguments[slot] != argument) {
      arguments[slot] = argument;
      values[slot] = function.applyAsDouble(argument);
    }
    return values[slot];
  }
}
