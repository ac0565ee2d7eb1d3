package org.seldom.problems.urns;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.samplers.PointStream;

/**
 * Splits the balls between two halves of the urns by a binomial draw, and so on within each half.
 * With few urns, each split has a table for every usual number of balls that reaches it.
 */
final class Halving implements Placement {
  /** Tables reach this many standard deviations either side of a split's mean number of balls. */
  private static final double TABLED_DEVIATIONS = 4;

  private static final int MOST_FOR_BATCHES = 500;

  /** The place in {@link Contents#counts} that all the balls start from. */
  private final int root;

  private final boolean tabled;

  /** Breadth first, so that successive draws seldom wait for each other. */
  private final Split[] splits;

  private final CountTables tables;

  /**
   * The places of three counts, and the rows of the tables for this split.
   *
   * @param firstTabled the number of balls that the first row is for
   */
  record Split(
      int whole,
      int left,
      int right,
      int firstTabled,
      int firstRow,
      int rows,
      BinomialDraws draws) {
    /** The row for a number of balls, or -1 if there is none. */
    int row(int balls) {
      int offset = balls - firstTabled;
      return offset >= 0 && offset < rows ? firstRow + offset : -1;
    }

    void share(int[] counts, int toLeft) {
      counts[right] = counts[whole] - toLeft;
      counts[left] = toLeft;
    }
  }

  /** A range of the urns in use, and the place of its count. */
  private record Part(int from, int to, int place) {}

  static Option option(double[] shares, int balls) {
    int size = (int) Arrays.stream(shares).filter(share -> share > 0).count();
    double entries = 0;
    for (double urns = size; urns > 1; urns /= 2) {
      double share = Arrays.stream(shares).sum() * urns / size;
      double mean = balls * share;
      double rows = 1 + 2 * TABLED_DEVIATIONS * Math.sqrt(mean * Math.max(0, 1 - share));
      entries += size / urns * rows * CountTables.entries(Math.sqrt(mean) / 2);
    }
    boolean tabled = entries <= CountTables.MOST_ENTRIES;
    double lookUp = CountTables.cost(entries);
    double each = tabled ? 3 + lookUp : BinomialDraws.COST;
    boolean batches = tabled && shares.length <= MOST_FOR_BATCHES;
    return new Option(
        each * (size - 1),
        batches ? OptionalDouble.of(3 + (lookUp / 2 + 1) * size) : OptionalDouble.empty(),
        () -> new Halving(shares, balls, tabled));
  }

  Halving(double[] shares, int balls, boolean tabled) {
    int[] used = IntStream.range(0, shares.length).filter(urn -> shares[urn] > 0).toArray();
    double[] usedShares = Arrays.stream(used).mapToDouble(urn -> shares[urn]).toArray();
    this.tabled = tabled;
    int scratch = shares.length;
    root = used.length == 1 ? used[0] : scratch++;
    List<CountTable> rows = new ArrayList<>();
    List<Split> made = new ArrayList<>();
    Deque<Part> parts = new ArrayDeque<>(List.of(new Part(0, used.length, root)));
    while (!parts.isEmpty()) {
      Part part = parts.remove();
      if (part.to - part.from > 1) {
        int middle = (part.from + part.to) / 2;
        Part left =
            new Part(part.from, middle, middle - part.from > 1 ? scratch++ : used[part.from]);
        Part right = new Part(middle, part.to, part.to - middle > 1 ? scratch++ : used[middle]);
        made.add(split(part.place, left, right, usedShares, tabled ? balls : -1, rows));
        parts.add(left);
        parts.add(right);
      }
    }
    splits = made.toArray(Split[]::new);
    tables = new CountTables(rows.toArray(CountTable[]::new));
  }

  /** A split with tables for a run of this many balls, or with none if that is negative. */
  private static Split split(
      int whole, Part left, Part right, double[] shares, int balls, List<CountTable> rows) {
    double leftShare = Arrays.stream(shares, left.from, left.to).sum();
    double rightShare = Arrays.stream(shares, right.from, right.to).sum();
    double share = Math.min(1, leftShare + rightShare);
    double p = leftShare / (leftShare + rightShare);
    double q = rightShare / (leftShare + rightShare);
    double reach = TABLED_DEVIATIONS * Math.sqrt(Math.max(0, balls) * share * (1 - share));
    int first = (int) Math.max(0, balls * share - reach);
    int last = (int) Math.min(balls, Math.ceil(balls * share + reach));
    int firstRow = rows.size();
    for (int trials = first; trials <= last; trials++) {
      rows.add(new CountTable(new Binomial(trials, p, q)));
    }
    return new Split(
        whole,
        left.place,
        right.place,
        first,
        firstRow,
        rows.size() - firstRow,
        new BinomialDraws(p, q));
  }

  int root() {
    return root;
  }

  Split[] splits() {
    return splits;
  }

  CountTables tables() {
    return tables;
  }

  @Override
  public void place(int balls, RandomGenerator random, Contents contents) {
    int[] counts = contents.counts;
    counts[root] = balls;
    if (!tabled || random instanceof PointStream) {
      for (Split split : splits) {
        int whole = counts[split.whole];
        int row = split.row(whole);
        split.share(counts, row < 0 ? split.draws.draw(whole, random) : tables.invert(row, random));
      }
      return;
    }
    for (int i = lookUpFrom(0, counts, random);
        i < splits.length;
        i = lookUpFrom(i + 1, counts, random)) {
      Split split = splits[i];
      split.share(counts, drawRest(split, counts[split.whole], random));
    }
  }

  /** The balls that go left, where a look-up did not say. */
  int drawRest(Split split, int balls, RandomGenerator random) {
    int row = split.row(balls);
    return row < 0 ? split.draws.draw(balls, random) : tables.drawRest(row, random);
  }

  /** Makes splits until one needs more than a look-up, and gives its index. */
  private int lookUpFrom(int first, int[] counts, RandomGenerator random) {
    for (int i = first; i < splits.length; i++) {
      Split split = splits[i];
      int row = split.row(counts[split.whole]);
      int left = row < 0 ? -1 : tables.lookUp(row, random.nextLong());
      if (left < 0) {
        return i;
      }
      split.share(counts, left);
    }
    return splits.length;
  }
}
