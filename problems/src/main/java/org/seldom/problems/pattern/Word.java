package org.seldom.problems.pattern;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A pattern of one length: at each position, the letters that may stand there. */
final class Word {
  private final int[][] allowed;

  /** Takes each position's letters in ascending order. */
  Word(int[][] allowed) {
    this.allowed = allowed;
  }

  static Word repeating(int letter, int times) {
    int[][] allowed = new int[times][];
    Arrays.fill(allowed, new int[] {letter});
    return new Word(allowed);
  }

  int length() {
    return allowed.length;
  }

  boolean allows(int position, int letter) {
    return Arrays.binarySearch(allowed[position], letter) >= 0;
  }

  int[] letters(int position) {
    return allowed[position];
  }

  boolean hasClasses() {
    return Arrays.stream(allowed).anyMatch(letters -> letters.length > 1);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Word word && Arrays.deepEquals(allowed, word.allowed);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(allowed);
  }
}
