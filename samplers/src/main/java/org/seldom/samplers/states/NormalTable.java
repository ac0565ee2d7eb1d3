package org.seldom.samplers.states;

import java.util.function.DoubleUnaryOperator;
import org.seldom.samplers.Normals;

/**
 * Turns a standard normal into a variable of another law, by cubic pieces. The relative error is
 * about 1e-11 in the bulk and below 1e-7 in the tails.
 */
final class NormalTable {
  private static final double REACH = 8;
  private static final int CELLS_PER_UNIT = 128;

  static final NormalTable UNIFORM =
      new NormalTable(z -> Normals.survival(-z), NormalTable::density);
  static final NormalTable EXPONENTIAL =
      new NormalTable(NormalTable::exponential, z -> density(z) / Normals.survival(z));

  private final DoubleUnaryOperator exact;
  private final double[] coefficients = new double[4 * (int) (2 * REACH * CELLS_PER_UNIT + 1)];

  private NormalTable(DoubleUnaryOperator exact, DoubleUnaryOperator derivative) {
    this.exact = exact;
    double value = exact.applyAsDouble(-REACH);
    double slope = derivative.applyAsDouble(-REACH) / CELLS_PER_UNIT;
    for (int at = 0, cell = 1; at < coefficients.length; at += 4, cell++) {
      double z = (double) cell / CELLS_PER_UNIT - REACH;
      double nextValue = exact.applyAsDouble(z);
      double nextSlope = derivative.applyAsDouble(z) / CELLS_PER_UNIT;
      coefficients[at] = value;
      coefficients[at + 1] = slope;
      coefficients[at + 2] = 3 * (nextValue - value) - 2 * slope - nextSlope;
      coefficients[at + 3] = slope + nextSlope - 2 * (nextValue - value);
      value = nextValue;
      slope = nextSlope;
    }
  }

  double at(double z) {
    if (Math.abs(z) >= REACH) {
      return exact.applyAsDouble(z);
    }
    double place = (z + REACH) * CELLS_PER_UNIT;
    int cell = (int) place;
    double x = place - cell;
    int at = 4 * cell;
    return coefficients[at]
        + x * (coefficients[at + 1] + x * (coefficients[at + 2] + x * coefficients[at + 3]));
  }

  private static double density(double z) {
    return StrictMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
  }

  private static double exponential(double z) {
    if (z > 37) {
      // The tail's asymptotic form, where the tail itself underflows.
      return z * z / 2 + StrictMath.log(Math.sqrt(2 * Math.PI) * (z + 1 / z));
    }
    return z < 0 ? -StrictMath.log1p(-Normals.survival(-z)) : -StrictMath.log(Normals.survival(z));
  }
}
