package org.seldom.input;

import java.math.BigInteger;
import java.util.function.Supplier;
import org.apache.commons.math3.fraction.BigFraction;

/** One value of a table or list, which knows its place and how its neighbours write numbers. */
public final class Cell {
  private final String text;
  private final Place place;
  private final Notation notation;

  Cell(String text, Place place, Notation notation) {
    this.text = text;
    this.place = place;
    this.notation = notation;
  }

  /** The text without surrounding spaces or quotes. */
  public String text() {
    return text;
  }

  public Place place() {
    return place;
  }

  public boolean isEmpty() {
    return text.isEmpty();
  }

  /** Whether the cell was meant as a number, even a mistyped or missing one such as NaN. */
  public boolean looksNumeric() {
    return Layout.looksNumeric(text);
  }

  /** An error at this cell, to be thrown. */
  public InputException error(String problem) {
    return InputException.at(place, problem);
  }

  public double asDouble() {
    return read(() -> Numbers.parseDouble(text, notation));
  }

  public double asProbability() {
    return read(() -> Numbers.parseProbability(text, notation));
  }

  /** A probability with its complement. */
  public Chance asChance() {
    return read(() -> Numbers.parseChance(text, notation));
  }

  public BigFraction asFraction() {
    return read(() -> Numbers.parseFraction(text, notation));
  }

  public long asLong() {
    return read(() -> Numbers.parseWhole(text, notation, Long.SIZE).longValue());
  }

  public int asInt() {
    return read(() -> Numbers.parseWhole(text, notation, Integer.SIZE).intValue());
  }

  BigInteger asWhole() {
    return read(() -> Numbers.parseWhole(text, notation, Double.MAX_EXPONENT));
  }

  private <T> T read(Supplier<T> parser) {
    try {
      return parser.get();
    } catch (InputException e) {
      throw e.locatedAt(place);
    }
  }

  @Override
  public String toString() {
    return text;
  }
}
