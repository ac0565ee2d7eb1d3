package org.seldom.input;

/**
 * A probability with its complement, each accurate however small. One double cannot tell 1 −
 * 10<sup>−20</sup> from 1.
 */
public record Chance(double value, double complement) {
  /** Of a probability that is not so near 1 that digits of its complement were lost. */
  public static Chance of(double value) {
    return new Chance(value, 1 - value);
  }

  /** The chance of the opposite outcome. */
  public Chance opposite() {
    return new Chance(complement, value);
  }
}
