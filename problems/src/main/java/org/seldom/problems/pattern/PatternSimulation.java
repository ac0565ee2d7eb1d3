package org.seldom.problems.pattern;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.BatchSimulation;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.Goal;
import org.seldom.samplers.internal.Bits;

/** Runs and probes one sequence of a pattern problem, on one thread. */
final class PatternSimulation implements ForcingSimulation, BatchSimulation {
  /** How much is written between two looks at whether a run's goal is settled. */
  private static final int STRETCH_BITS = 512;

  private final LetterSource source;
  private final Matcher matcher;
  private final Windows windows;
  private final @Nullable Coupling coupling;
  private final PrefixAutomaton prefixes;
  private final Counting counting;
  private final int contextBits;
  private final int letterShift;

  private final int stride;
  private int length;
  private int firstEvent;
  private int endBit;

  /** A window shorter than a context is filled out, so the tape runs on past the sequence. */
  private int tapeBits;

  /** How far past its first letter a word reaches. */
  private final int reachBits;

  /** The matcher, if a forced word and all the words that overlap it fit into 64 bits. */
  private final @Nullable WordMatcher nearby;

  /** Where the forced word lies in those 64 bits. */
  private final int nearbyOffset;

  private final LetterSource.Pen pen;
  private final PackedBits letters;

  /** The lowest bit of each letter at which a word starts. */
  private final PackedBits starts;

  /** Equal to the letters between probes, once a probe of the run has needed it. */
  private @Nullable PackedBits copy;

  private boolean copied;

  PatternSimulation(PatternProblem problem) {
    Contexts contexts = problem.chain.contexts;
    source = problem.source;
    matcher = problem.matcher;
    windows = problem.windows;
    coupling = problem.coupling;
    prefixes = problem.prefixes;
    counting = problem.counting;
    contextBits = contexts.bits;
    letterShift = Integer.numberOfTrailingZeros(contexts.letterBits);
    resize(problem.length, 0);
    stride = matcher.stride();

    reachBits = (problem.longestWord - 1) << letterShift;
    int windowBits = Math.max(problem.longestWord, contexts.order) << letterShift;
    nearbyOffset = (Long.SIZE - windowBits) / 2 & -contexts.letterBits;
    nearby =
        matcher instanceof WordMatcher byWord && windows.areListed() && nearbyOffset >= reachBits
            ? byWord
            : null;
    letters = new PackedBits(tapeBits);
    starts = new PackedBits(tapeBits);
    pen = new LetterSource.Pen(letters);
  }

  /** Turns to a sequence of another length, whose events are numbered from another start. */
  void resize(int length, int firstEvent) {
    this.length = length;
    this.firstEvent = firstEvent;
    endBit = length << letterShift;
    tapeBits = endBit + contextBits;
  }

  /** The words of a tape that a probe of this sequence can depend on. */
  int wordsInUse() {
    return Bits.wordOf(tapeBits) + 2;
  }

  void save(long[] store, int offset) {
    System.arraycopy(letters.words, 0, store, offset, wordsInUse());
    System.arraycopy(starts.words, 0, store, offset + wordsInUse(), wordsInUse());
  }

  void restore(long[] store, int offset) {
    System.arraycopy(store, offset, letters.words, 0, wordsInUse());
    System.arraycopy(store, offset + wordsInUse(), starts.words, 0, wordsInUse());
    copied = false;
  }

  @Override
  public void simulate(RandomGenerator random, Events events) {
    finish(start(random), random, events);
  }

  /** Starts a run, whose first letters the caller may write. */
  LetterSource.Pen start(RandomGenerator random) {
    copied = false;
    source.start(pen, random);
    return pen;
  }

  /** Writes the rest of a run and reports its events. */
  void finish(LetterSource.Pen started, RandomGenerator random, Events events) {
    source.extend(started, tapeBits, random);
    Arrays.fill(starts.words, 0, wordsInUse(), 0);
    for (int bit = 0; bit < endBit; bit += stride) {
      long found = matcher.starts(letters, bit, endBit);
      if (found != 0) {
        starts.write(bit, stride, found);
        if (counting == Counting.ALL) {
          report(bit, 0, found, events);
        }
      }
    }
    if (counting != Counting.ALL) {
      reportThoseThatCount(events);
    }
  }

  private void reportThoseThatCount(Events events) {
    int letterBits = 1 << letterShift;
    int held = -1;
    int heldEnd = Integer.MAX_VALUE;
    for (int word = 0; word < wordsInUse(); word++) {
      for (long rest = starts.words[word]; rest != 0; rest &= rest - 1) {
        int bit = Bits.firstIn(word, rest);
        if (counting == Counting.STREAKS) {
          if (bit == 0
              || letters.read(bit - letterBits, letterBits) != letters.read(bit, letterBits)) {
            report(bit, 0, 1, events);
          }
          continue;
        }
        // A match is held until no other can end before it.
        int end = prefixes.matchEnd(letters, bit, endBit, letterBits);
        if (bit >= heldEnd) {
          report(held, 0, 1, events);
        }
        if (bit >= heldEnd || end < heldEnd) {
          held = bit;
          heldEnd = end;
        }
      }
    }
    if (held >= 0) {
      report(held, 0, 1, events);
    }
  }

  @Override
  public int countHits(RandomGenerator random, int runs, Goal goal) {
    long enough = goal.settledFrom();
    int hits = 0;
    for (int run = 0; run < runs; run++) {
      hits += goal.contains(countUpTo(enough, random)) ? 1 : 0;
    }
    return hits;
  }

  @Override
  public void countValues(RandomGenerator random, int runs, int[] counts) {
    int enough = counts.length - 1;
    for (int run = 0; run < runs; run++) {
      counts[(int) Math.min(enough, countUpTo(enough, random))]++;
    }
  }

  /** Makes as much of a run as it takes to count its events, or to find that there are enough. */
  private long countUpTo(long enough, RandomGenerator random) {
    start(random);
    long count = 0;
    for (int bit = 0; bit < endBit && count < enough; bit += stride) {
      int needed = Math.min(endBit, bit + stride + reachBits);
      if (pen.bit < needed) {
        source.extend(pen, Math.min(endBit, needed + STRETCH_BITS), random);
      }
      count += Long.bitCount(matcher.starts(letters, bit, endBit));
    }
    return count;
  }

  @Override
  public void force(int event, RandomGenerator random, Events events) {
    int from = event << letterShift;
    int base = from - nearbyOffset;
    if (nearby != null && base >= 0 && base + Long.SIZE <= endBit) {
      forceNearby(base, nearby, random, events);
    } else {
      int drawn = windows.draw(workingCopy(), event, length - event, random);
      spread(from, from + (drawn << letterShift), random, events);
    }
  }

  /** Works within the 64 bits from {@code base}, unless the redrawing runs out of them. */
  private void forceNearby(int base, WordMatcher byWord, RandomGenerator random, Events events) {
    Windows.Listed word = windows.drawListed(random);
    int wordBits = word.length() << letterShift;
    int limit = Long.SIZE - reachBits;
    long old = letters.read(base);
    long changed =
        (old & ~(Bits.lowest(wordBits) << nearbyOffset)) | word.letters() << nearbyOffset;
    if (coupling != null) {
      changed = coupling.after(old, changed, nearbyOffset + wordBits, limit, random);
      changed = coupling.before(old, changed, nearbyOffset, reachBits, random);
      if (coupling.isApart(old ^ changed, reachBits, limit)) {
        workingCopy().write(base, Long.SIZE, changed);
        spread(base + reachBits, base + limit, random, events);
        return;
      }
    }
    long candidates = Bits.lowest(limit);
    report(base, starts.read(base) & candidates, byWord.startsAmong(candidates, changed), events);
  }

  /** Redraws outward from a changed range of the copy, recounts, and restores the copy. */
  private void spread(int fromBit, int toBit, RandomGenerator random, Events events) {
    PackedBits changed = workingCopy();
    int from = fromBit;
    int to = toBit;
    if (coupling != null) {
      to = coupling.redrawAfter(to, endBit, letters, changed, random);
      from = coupling.redrawBefore(from, letters, changed, random);
    }
    for (int bit = Math.max(0, from - reachBits); bit < to; bit += stride) {
      report(
          bit,
          starts.read(bit) & Bits.lowest(stride),
          matcher.starts(changed, bit, endBit),
          events);
    }
    changed.copy(letters, from, to);
  }

  private PackedBits workingCopy() {
    if (copy == null) {
      copy = new PackedBits(letters.words.length * Long.SIZE);
    }
    if (!copied) {
      copy.copy(letters, 0, tapeBits);
      copied = true;
    }
    return copy;
  }

  private void report(int bit, long before, long after, Events events) {
    if (events.countOnly()) {
      events.addCount(Long.bitCount(after) - Long.bitCount(before));
      return;
    }
    for (long ended = before & ~after; ended != 0; ended &= ended - 1) {
      events.remove(firstEvent + ((bit + Long.numberOfTrailingZeros(ended)) >>> letterShift));
    }
    for (long begun = after & ~before; begun != 0; begun &= begun - 1) {
      events.add(firstEvent + ((bit + Long.numberOfTrailingZeros(begun)) >>> letterShift));
    }
  }
}
