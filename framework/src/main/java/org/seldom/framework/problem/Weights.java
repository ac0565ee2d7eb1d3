package org.seldom.framework.problem;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.seldom.input.InputException;

/**
 * One positive weight an event, held as whole multiples of a common unit so that totals compare
 * exactly: 0.1 and 0.2 make 0.3. Where no unit fits in 61 bits, as with many 17-digit weights, they
 * are rounded to 2<sup>-61</sup> of their total.
 */
public final class Weights {
  private static final int BITS = 61;

  private final BigFraction unit;
  private final long @Nullable [] multiples;

  private Weights(BigFraction unit, long @Nullable [] multiples) {
    this.unit = unit;
    this.multiples = multiples;
  }

  /** Takes a weight for each event, or a single one for all. */
  public static Weights of(List<BigFraction> weights) {
    for (int i = 0; i < weights.size(); i++) {
      if (weights.get(i).getNumerator().signum() < 0) {
        throw InputException.forItem(
            "weights", i, weights.get(i).doubleValue() + " is not a weight; use a number from 0");
      }
    }
    if (!weights.isEmpty()
        && weights.stream().allMatch(weight -> weight.getNumerator().signum() == 0)) {
      throw InputException.forKey(
          "weights", "all of them are 0, and so T is always; give some event a weight above 0");
    }
    if (weights.stream().distinct().count() <= 1) {
      return new Weights(weights.isEmpty() ? BigFraction.ONE : weights.get(0), null);
    }
    BigFraction finest = finestUnit(weights);
    BigFraction unit = commonUnit(weights, finest).orElse(finest);
    long[] multiples = new long[weights.size()];
    Arrays.setAll(
        multiples,
        i ->
            Math.max(
                weights.get(i).getNumerator().signum(),
                floor(weights.get(i).divide(unit).add(BigFraction.ONE_HALF))));
    return new Weights(unit, multiples);
  }

  /** A power of two, as small as keeps the total within the bits. */
  private static BigFraction finestUnit(List<BigFraction> weights) {
    BigFraction largest = Collections.max(weights);
    int largestBits = largest.getNumerator().bitLength() - largest.getDenominator().bitLength();
    BigFraction scale = BigFraction.TWO.pow(largestBits);
    double total = weights.stream().mapToDouble(w -> w.divide(scale).doubleValue()).sum();
    return scale.multiply(BigFraction.TWO.pow(Math.getExponent(total) + 1 - BITS));
  }

  private static Optional<BigFraction> commonUnit(List<BigFraction> weights, BigFraction finest) {
    BigInteger numerator = BigInteger.ZERO;
    BigInteger denominator = BigInteger.ONE;
    BigFraction unit = finest;
    for (BigFraction weight : weights) {
      BigInteger nextNumerator = numerator.gcd(weight.getNumerator());
      BigInteger factor = weight.getDenominator().divide(denominator.gcd(weight.getDenominator()));
      if (!nextNumerator.equals(numerator) || !factor.equals(BigInteger.ONE)) {
        numerator = nextNumerator;
        denominator = denominator.multiply(factor);
        unit = new BigFraction(numerator, denominator);
        if (unit.compareTo(finest) < 0) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(unit);
  }

  /** Rounds down, and saturates well beyond any total. */
  static long floor(BigFraction value) {
    BigInteger limit = BigInteger.ONE.shiftLeft(BITS + 1);
    BigInteger numerator = value.getNumerator();
    BigInteger denominator = value.getDenominator();
    BigInteger floor = numerator.subtract(numerator.mod(denominator)).divide(denominator);
    return floor.min(limit).max(limit.negate()).longValue();
  }

  /** The amount of T that one unit of a {@link Goal}'s value stands for. */
  public BigFraction unit() {
    return unit;
  }

  /** Null when every weight is the unit. */
  long @Nullable [] multiples() {
    return multiples;
  }
}
