package org.seldom.problems.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.samplers.AliasTable;

/**
 * The law of the letters from a position on, given that a word starts there. A forward pass over
 * (prefix, context) pairs finds its probability, and a draw walks back, so the words that codes
 * expand to are never listed unless they are few. A window holds at least a whole context.
 */
final class Windows {
  private static final int MOST_LISTED = 4096;

  /** A prefix in a context. One with no arcs stands for the first context of the window. */
  private static final class Stop {
    final int prefix;
    final int context;
    final int depth;
    double mass;
    double paths;
    @Nullable Arc arcs;

    Stop(int prefix, int context, int depth) {
      this.prefix = prefix;
      this.context = context;
      this.depth = depth;
    }
  }

  /** A way into a stop, linked to the next. */
  private static final class Arc {
    final Stop from;
    final int letter;
    final double mass;
    final @Nullable Arc other;

    Arc(Stop from, int letter, double mass, @Nullable Arc other) {
      this.from = from;
      this.letter = letter;
      this.mass = mass;
      this.other = other;
    }
  }

  private record End(Stop stop, int wordLength) {}

  /** A whole window, packed. */
  record Listed(long letters, int length, double mass) {}

  private final Contexts contexts;

  /** By ascending word length, so that those which fit near the end of the data come first. */
  private final End[] ends;

  private final double[] cumulative;

  /** For each amount of room up to the longest word, how many ends fit. */
  private final int[] fitting;

  private final Listed[] listed;
  private final @Nullable AliasTable listedLaw;
  private boolean certain = true;
  private boolean underflows;
  private int arcCount;

  Windows(LetterChain chain, PrefixAutomaton prefixes) {
    contexts = chain.contexts;
    List<End> found = new ArrayList<>();
    List<Stop> layer = firstContexts(chain, prefixes, found);
    while (!layer.isEmpty()) {
      layer = advance(layer, chain, prefixes, found);
    }
    found.sort(Comparator.comparingInt(End::wordLength));
    ends = found.toArray(End[]::new);
    cumulative = new double[ends.length + 1];
    fitting = new int[ends.length == 0 ? 1 : ends[ends.length - 1].wordLength() + 1];
    for (int i = 0; i < ends.length; i++) {
      cumulative[i + 1] = cumulative[i] + ends[i].stop().mass;
      fitting[ends[i].wordLength()]++;
    }
    for (int room = 1; room < fitting.length; room++) {
      fitting[room] += fitting[room - 1];
    }
    List<Listed> all = new ArrayList<>();
    if (longest() * contexts.letterBits <= Long.SIZE
        && found.stream().mapToDouble(end -> end.stop().paths).sum() <= MOST_LISTED) {
      found.forEach(end -> list(end.stop(), 0, end.stop().depth, end.stop().mass, all));
    }
    listed = all.toArray(Listed[]::new);
    listedLaw =
        listed.length > 1 ? AliasTable.of(all.stream().mapToDouble(Listed::mass).toArray()) : null;
  }

  private List<Stop> firstContexts(LetterChain chain, PrefixAutomaton prefixes, List<End> found) {
    List<Stop> layer = new ArrayList<>();
    for (int context = 0; context < contexts.count; context++) {
      if (chain.stationary[context] == 0) {
        continue;
      }
      int prefix = PrefixAutomaton.ROOT;
      int read = 0;
      while (read < contexts.order && prefix >= 0) {
        prefix = prefixes.next(prefix, contexts.letter(context, read++));
      }
      Stop stop = new Stop(prefix, context, contexts.order);
      stop.mass = chain.stationary[context];
      stop.paths = 1;
      switch (prefix) {
        case PrefixAutomaton.DEAD -> certain = false;
        case PrefixAutomaton.COMPLETE -> found.add(new End(stop, read));
        default -> layer.add(stop);
      }
    }
    return layer;
  }

  private List<Stop> advance(
      List<Stop> layer, LetterChain chain, PrefixAutomaton prefixes, List<End> found) {
    Map<Long, Stop> reached = new LinkedHashMap<>();
    for (Stop from : layer) {
      double[] row = chain.forward[from.context];
      certain =
          certain
              && IntStream.range(0, row.length)
                  .allMatch(
                      next ->
                          row[next] == 0
                              || prefixes.next(from.prefix, next) != PrefixAutomaton.DEAD);
      for (int letter : prefixes.letters(from.prefix)) {
        double mass = from.mass * row[letter];
        if (mass < Double.MIN_NORMAL) {
          underflows |= row[letter] > 0;
          continue;
        }
        if (++arcCount > PatternLimits.WINDOW_STEPS) {
          throw PatternLimits.tooIntricate(
              "steps between partial matches in their contexts", PatternLimits.WINDOW_STEPS);
        }
        int prefix = prefixes.next(from.prefix, letter);
        int context = contexts.after(from.context, letter);
        Stop to =
            reached.computeIfAbsent(
                (long) prefix * contexts.count + context,
                key -> new Stop(prefix, context, from.depth + 1));
        to.arcs = new Arc(from, letter, mass, to.arcs);
        to.mass += mass;
        to.paths += from.paths;
      }
    }
    List<Stop> open = new ArrayList<>();
    for (Stop stop : reached.values()) {
      if (stop.prefix == PrefixAutomaton.COMPLETE) {
        found.add(new End(stop, stop.depth));
      } else {
        open.add(stop);
      }
    }
    return open;
  }

  private void list(Stop stop, long later, int length, double mass, List<Listed> all) {
    if (stop.arcs == null) {
      all.add(new Listed(later | stop.context, length, mass));
    }
    for (Arc arc = stop.arcs; arc != null; arc = arc.other) {
      long letter = (long) arc.letter << (arc.from.depth * contexts.letterBits);
      list(arc.from, later | letter, length, mass * (arc.mass / stop.mass), all);
    }
  }

  /** The length of the longest word that can be the first to be complete. */
  int longest() {
    return fitting.length - 1;
  }

  /** Whether no word can occur, not even with a probability too small for a double. */
  boolean areImpossible() {
    return ends.length == 0 && !underflows;
  }

  /** Whether some word starts at every position that has room for the longest. */
  boolean certain() {
    return certain;
  }

  /** The probability that a word starts at a position with this many letters from it to the end. */
  double probability(int room) {
    return certain && room >= longest()
        ? 1
        : Math.min(1, cumulative[fitting[Math.min(room, longest())]]);
  }

  /** The cost of a draw, in nanoseconds. */
  double cost() {
    // A walk through many arcs misses the cache at every letter.
    double perLetter = 10 + Math.min(100, arcCount / 2000.0);
    return listed.length == 0 ? 20 + perLetter * longest() : listed.length == 1 ? 1 : 4;
  }

  /** Whether the windows are so few and short that {@link #drawListed} can be used. */
  boolean areListed() {
    return listed.length > 0;
  }

  /** Draws a window for a position that has room for the longest word. */
  Listed drawListed(RandomGenerator random) {
    return listed[listedLaw == null ? 0 : listedLaw.sample(random)];
  }

  /** Draws a window onto the tape, and gives the number of its letters. */
  int draw(PackedBits tape, int position, int room, RandomGenerator random) {
    if (listed.length == 0 || room < longest()) {
      return walkBack(tape, position, room, random);
    }
    Listed window = drawListed(random);
    tape.write(
        position * contexts.letterBits, window.length() * contexts.letterBits, window.letters());
    return window.length();
  }

  private int walkBack(PackedBits tape, int position, int room, RandomGenerator random) {
    int choices = fitting[Math.min(room, longest())];
    int found =
        Arrays.binarySearch(cumulative, 1, choices, random.nextDouble() * cumulative[choices]);
    Stop stop = ends[(found < 0 ? -found - 1 : found) - 1].stop();
    int length = stop.depth;
    for (Arc arc = stop.arcs; arc != null; arc = stop.arcs) {
      double rest = arc.other == null ? 0 : random.nextDouble() * stop.mass;
      while (arc.other != null && rest >= arc.mass) {
        rest -= arc.mass;
        arc = arc.other;
      }
      stop = arc.from;
      tape.write((position + stop.depth) * contexts.letterBits, contexts.letterBits, arc.letter);
    }
    if (contexts.order > 0) {
      tape.write(position * contexts.letterBits, contexts.bits, stop.context);
    }
    return length;
  }
}
