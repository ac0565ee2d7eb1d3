package org.seldom.problems.pattern;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.samplers.internal.Bits;
import org.seldom.samplers.internal.Lazy;

/**
 * One input for each block of the sequence: whether it may be a telling fragment of a word.
 *
 * <p>Blocks are so short that every occurrence covers a whole one. For each way in which a word can
 * lie across them, the rarest piece that fills a block is a fragment. A block is a fragment only if
 * its input is 1. How likely that is depends on the context, so the input has the greatest such
 * probability and the other contexts thin it, which keeps the inputs independent.
 */
final class FragmentInputs implements BinaryInputs {
  /** Drawing inputs given their sum needs memory that grows faster than their number. */
  private static final int MOST_INPUTS = 16_384;

  /** Words looked at for fragments; beyond them, nearly every block would be one. */
  private static final int MOST_WORDS = 2048;

  private final PatternProblem problem;
  private final LetterChain chain;
  private final int blockLength;
  private final BitSet fragments = new BitSet();
  private final BitSet fragmentOffsets = new BitSet();
  private final double probability;
  private final int count;
  private final boolean coversAll;

  /** Two rows a context, for an input of 0 and of 1. Made when first needed. */
  private final Lazy<BlockTable> table = new Lazy<>(this::makeTable);

  private FragmentInputs(PatternProblem problem, List<Word> words) {
    this.problem = problem;
    chain = problem.chain;
    int shortest = words.stream().mapToInt(Word::length).min().orElse(1);
    blockLength =
        Math.min(
            BlockTable.fastestWidth(chain.contexts) / chain.contexts.letterBits,
            (shortest + 1) / 2);
    double[] frequencies = chain.frequencies();
    words.stream().limit(MOST_WORDS).forEach(word -> addFragments(word, frequencies));
    probability =
        IntStream.range(0, chain.contexts.count)
            .filter(context -> chain.stationary[context] > 0)
            .mapToDouble(context -> Math.min(1, fragmentMass(chain.blockLaw(context, blockLength))))
            .max()
            .orElse(0);
    count = Math.min(MOST_INPUTS, problem.length / blockLength);
    coversAll = count == problem.length / blockLength && words.size() <= MOST_WORDS;
  }

  /** The inputs, unless a letter is wider than a block or they would not vary. */
  static Optional<FragmentInputs> of(PatternProblem problem, List<Word> words) {
    if (problem.chain.contexts.letterBits > BlockTable.WIDE) {
      return Optional.empty();
    }
    return Optional.of(new FragmentInputs(problem, words))
        .filter(inputs -> inputs.probability > 0 && inputs.probability < 1 - 1e-6);
  }

  private void addFragments(Word word, double[] frequencies) {
    for (int phase = 0; phase < blockLength; phase++) {
      int rarest = phase;
      for (int offset = phase; offset + blockLength <= word.length(); offset += blockLength) {
        if (commonness(word, offset, frequencies) < commonness(word, rarest, frequencies)) {
          rarest = offset;
        }
      }
      fragmentOffsets.set(rarest);
      addBlocks(word, rarest, blockLength, 0);
    }
  }

  private double commonness(Word word, int offset, double[] frequencies) {
    double product = 1;
    for (int position = offset; position < offset + blockLength; position++) {
      double sum = 0;
      for (int letter : word.letters(position)) {
        sum += frequencies[letter];
      }
      product *= sum;
    }
    return product;
  }

  /** Marks the blocks that fit a piece of a word, choosing their letters from the last. */
  private void addBlocks(Word word, int offset, int unchosen, int later) {
    if (unchosen == 0) {
      fragments.set(later);
      return;
    }
    for (int letter : word.letters(offset + unchosen - 1)) {
      addBlocks(word, offset, unchosen - 1, later << chain.contexts.letterBits | letter);
    }
  }

  private double fragmentMass(double[] law) {
    return fragments.stream().mapToDouble(block -> law[block]).sum();
  }

  private double[] lawGiven(int context, boolean input) {
    double[] law = chain.blockLaw(context, blockLength);
    double fragment = fragmentMass(law);
    double other = Arrays.stream(law).sum() - fragment;
    double share = input ? Math.min(1, fragment / probability) : 0;
    for (int block = 0; block < law.length; block++) {
      if (law[block] > 0) {
        law[block] *= fragments.get(block) ? share / fragment : (1 - share) / other;
      }
    }
    return law;
  }

  /** The cost of the letters that inputs govern, in nanoseconds. */
  double cost() {
    return (3 + problem.source.drawCost()) * count;
  }

  /** The number of letters that inputs govern. */
  int letters() {
    return count * blockLength;
  }

  @Override
  public double[] probabilities() {
    double[] probabilities = new double[count];
    Arrays.fill(probabilities, probability);
    return probabilities;
  }

  @Override
  public int mostEvents(int sum) {
    return coversAll
        ? (int) Math.min(problem.eventCount(), (long) sum * fragmentOffsets.cardinality())
        : Integer.MAX_VALUE;
  }

  @Override
  public InputSimulation newSimulation() {
    PatternSimulation simulation = new PatternSimulation(problem);
    BlockTable given = table.get();
    return (inputs, random, events) -> {
      LetterSource.Pen pen = simulation.start(random);
      write(pen, inputs, given, random);
      simulation.finish(pen, random, events);
    };
  }

  private BlockTable makeTable() {
    int rows = 2 * chain.contexts.count;
    return new BlockTable(
        blockLength * chain.contexts.letterBits,
        rows,
        row -> lawGiven(row / 2, row % 2 == 1),
        (row, block) -> 2 * chain.contexts.after(row / 2, block, blockLength));
  }

  private void write(
      LetterSource.Pen pen, long[] inputs, BlockTable given, RandomGenerator random) {

    int width = given.width;
    int rowStart = (2 * pen.context) << width;
    int columns = 1 << width;
    int bit = 0;
    for (int first = 0; first < count; first += 4) {
      long uniforms = random.nextLong();
      int set = (int) (inputs[Bits.wordOf(first)] >>> first);
      long blocks = 0;
      int filled = 0;
      for (int left = Math.min(4, count - first); left > 0; left--) {
        long drawn = given.draw(width, rowStart + (-(set & 1) & columns), uniforms, random);
        rowStart = BlockTable.nextRowStart(width, drawn);
        blocks |= (drawn & (columns - 1)) << filled;
        filled += width;
        set >>>= 1;
        uniforms <<= 16;
      }
      pen.tape.write(bit, filled, blocks);
      bit += filled;
    }
    pen.bit = bit;
    pen.context = rowStart / columns / 2;
  }
}
