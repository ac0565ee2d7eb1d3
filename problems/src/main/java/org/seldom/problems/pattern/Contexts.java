package org.seldom.problems.pattern;

/**
 * How letters and contexts are coded. A context is the last {@code order} letters, packed with the
 * earliest in the lowest bits just as they lie on a {@link PackedBits}.
 */
final class Contexts {
  final int letters;
  final int order;

  /** A power of two, so that no letter straddles two words of a tape. */
  final int letterBits;

  final int bits;
  final int count;

  /** Above order 1, the number of letters must be 2 or 4, so that every code is a context. */
  Contexts(int letters, int order) {
    this.letters = letters;
    this.order = order;
    int width = 1;
    while (1 << width < letters) {
      width *= 2;
    }
    letterBits = width;
    bits = order * width;
    count = order == 1 ? letters : 1 << bits;
  }

  /** The context once a letter has followed. */
  int after(int context, int letter) {
    return (context | letter << bits) >>> letterBits;
  }

  /** The context once a packed block of letters has followed. */
  int after(int context, int block, int length) {
    return (context | block << bits) >>> (length * letterBits);
  }

  /** The context one step earlier, which starts with the given letter. */
  int before(int context, int letter) {
    return (context << letterBits | letter) & ((1 << bits) - 1);
  }

  /** One of the letters packed in a context or block. */
  int letter(int packed, int position) {
    return packed >>> (position * letterBits) & ((1 << letterBits) - 1);
  }
}
