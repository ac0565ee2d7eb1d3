package org.seldom.problems.pattern;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.seldom.samplers.AliasTable;
import org.seldom.samplers.internal.Bits;

/** Writes a chain's letters on a tape, a block of them at a time. */
final class LetterSource {
  /** Where a sequence that is being written has got to. */
  static final class Pen {
    final PackedBits tape;
    int bit;
    int context;

    Pen(PackedBits tape) {
      this.tape = tape;
    }
  }

  private final Contexts contexts;
  private final AliasTable firstContext;
  private final AliasTable[] nextLetter;

  /** Absent when a letter is wider than a byte. */
  private final @Nullable BlockTable nextBlock;

  LetterSource(LetterChain chain) {
    contexts = chain.contexts;
    firstContext = AliasTable.of(chain.stationary);
    nextLetter = new AliasTable[contexts.count];
    Arrays.setAll(
        nextLetter,
        context ->
            AliasTable.of(
                Arrays.stream(chain.forward[context]).sum() > 0
                    ? chain.forward[context]
                    : new double[] {1}));
    int width = BlockTable.fastestWidth(contexts);
    int perBlock = width / contexts.letterBits;
    nextBlock =
        perBlock == 0
            ? null
            : new BlockTable(
                width,
                contexts.count,
                context -> chain.blockLaw(context, perBlock),
                (context, block) -> contexts.after(context, block, perBlock));
  }

  /** The cost of this many bits, in nanoseconds. */
  double cost(int bits) {
    int width = nextBlock == null ? contexts.letterBits : nextBlock.width;
    return 10 + drawCost() * bits / width;
  }

  /** The cost of drawing one block, which mostly depends on the cache that its table fits. */
  double drawCost() {
    if (contexts.order == 0) {
      return nextBlock == null ? 8 : 2.5;
    }
    return contexts.count <= 16 ? 5 : contexts.count <= 64 || contexts.order > 1 ? 8 : 30;
  }

  /** Starts a stationary sequence, by drawing the context that lies just before it. */
  void start(Pen pen, RandomGenerator random) {
    pen.bit = 0;
    pen.context = contexts.order == 0 ? 0 : firstContext.sample(random);
  }

  /** Writes on to the given bit, or to the end of its word. */
  void extend(Pen pen, int toBit, RandomGenerator random) {
    BlockTable table = nextBlock;
    while (pen.bit < toBit && (table == null || pen.bit % Long.SIZE != 0)) {
      int letter = nextLetter[pen.context].sample(random);
      pen.tape.write(pen.bit, contexts.letterBits, letter);
      pen.bit += contexts.letterBits;
      pen.context = contexts.after(pen.context, letter);
    }
    if (table != null && pen.bit < toBit) {
      int toWord = Bits.wordsFor(toBit);
      if (contexts.order == 0) {
        fillIndependently(pen, toWord, table, random);
      } else if (table.width == BlockTable.WIDE) {
        fillByBytes(pen, toWord, table, random);
      } else {
        fillByNibbles(pen, toWord, table, random);
      }
      pen.bit = toWord * Long.SIZE;
    }
  }

  private static void fillIndependently(
      Pen pen, int toWord, BlockTable table, RandomGenerator random) {
    long[] words = pen.tape.words;
    long word = 0;
    for (int half = pen.bit >>> 5; half < 2 * toWord; half++) {
      long uniforms = random.nextLong();
      for (int quarter = 0; quarter < 4; quarter++) {
        word = word >>> 8 | table.draw(BlockTable.WIDE, 0, uniforms, random) << 56;
        uniforms <<= 16;
      }
      words[half >>> 1] = word;
    }
  }

  private static void fillByBytes(Pen pen, int toWord, BlockTable table, RandomGenerator random) {
    long[] words = pen.tape.words;
    int rowStart = pen.context << BlockTable.WIDE;
    long word = 0;
    for (int half = pen.bit >>> 5; half < 2 * toWord; half++) {
      long uniforms = random.nextLong();
      for (int quarter = 0; quarter < 4; quarter++) {
        long drawn = table.draw(BlockTable.WIDE, rowStart, uniforms, random);
        rowStart = BlockTable.nextRowStart(BlockTable.WIDE, drawn);
        word = word >>> 8 | drawn << 56;
        uniforms <<= 16;
      }
      words[half >>> 1] = word;
    }
    pen.context = rowStart >>> BlockTable.WIDE;
  }

  private static void fillByNibbles(Pen pen, int toWord, BlockTable table, RandomGenerator random) {
    int rowStart = pen.context << BlockTable.NARROW;
    for (int at = Bits.wordOf(pen.bit); at < toWord; at++) {
      long word = 0;
      long uniforms = 0;
      for (int nibble = 0; nibble < 16; nibble++) {
        uniforms = (nibble & 3) == 0 ? random.nextLong() : uniforms << 16;
        long drawn = table.draw(BlockTable.NARROW, rowStart, uniforms, random);
        rowStart = BlockTable.nextRowStart(BlockTable.NARROW, drawn);
        word = word >>> 4 | drawn << 60;
      }
      pen.tape.words[at] = word;
    }
    pen.context = rowStart >>> BlockTable.NARROW;
  }
}
