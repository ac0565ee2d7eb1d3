package org.seldom.framework.verify;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.problem.Events;

/** What runs look like given an event: how many events they have, and which one a draw picks. */
final class Company {
  private static final int MOST_TALLIED = 1024;
  static final int OFFSETS = 64;

  private final Subject subject;
  private final Selection selection;
  private final long[] levels;
  private final int offsets;
  private final int[] seen;

  /** For each event, the runs that reached just so many of the levels. */
  private final int[][] reached;

  /** For each event, how far after it lay an event picked from the run, modulo the offsets. */
  private final int[][] picked;

  Company(Subject subject) {
    this.subject = subject;
    selection = Selection.ofAbout(MOST_TALLIED, subject.problem().eventCount());
    levels = subject.levels();
    offsets = Math.min(OFFSETS, selection.eventCount());
    seen = new int[selection.size()];
    reached = new int[seen.length][levels.length + 1];
    picked = new int[seen.length][offsets];
  }

  /** How far after an event lies one that is picked at random from its run, modulo the offsets. */
  static int offset(int event, Events events, RandomGenerator random) {
    return Math.floorMod(events.get(random.nextInt(events.size())) - event, OFFSETS);
  }

  void add(int event, Events events, RandomGenerator random) {
    int slot = selection.slot(event);
    if (slot >= 0) {
      seen[slot]++;
      int found = Arrays.binarySearch(levels, events.value());
      reached[slot][found >= 0 ? found + 1 : -found - 1]++;
      picked[slot][Math.floorMod(events.get(random.nextInt(events.size())) - event, offsets)]++;
    }
  }

  /** Compares these plain runs with probes, event by event. */
  void compare(Company probes, Comparisons comparisons) {
    for (int slot = 0; slot < seen.length; slot++) {
      long plain = 0;
      long forced = 0;
      for (int k = levels.length; k > 0; k--) {
        plain += reached[slot][k];
        forced += probes.reached[slot][k];
        long level = levels[k - 1];
        compare(
            probes, comparisons, slot, plain, forced, () -> "at least " + level + " events occur");
      }
      int event = selection.event(slot);
      for (int k = 0; k < offsets; k++) {
        int offset = k;
        compare(
            probes,
            comparisons,
            slot,
            picked[slot][k],
            probes.picked[slot][k],
            () -> "an event picked at random from the run " + describe(event, offset));
      }
    }
  }

  private void compare(
      Company probes,
      Comparisons comparisons,
      int slot,
      long plain,
      long forced,
      Supplier<String> feature) {
    int event = selection.event(slot);
    comparisons.add(
        Surprise.ofCounts(plain, seen[slot], forced, probes.seen[slot]),
        () ->
            new Fault(
                event,
                "given %s, %s in %.3g%% of %,d probes, but in %.3g%% of the %,d plain runs that had it; force must draw the rest of the run given the event",
                subject.name(event),
                feature.get(),
                100.0 * (double) forced / probes.seen[slot],
                probes.seen[slot],
                100.0 * (double) plain / seen[slot],
                seen[slot]));
  }

  private String describe(int event, int offset) {
    return selection.eventCount() <= OFFSETS
        ? "is " + subject.name((event + offset) % offsets)
        : "lies " + offset + " after it, modulo " + OFFSETS + ",";
  }

  /** The most runs that both sides have of one event. */
  int bestOverlap(Company other) {
    return IntStream.range(0, seen.length)
        .map(slot -> Math.min(seen[slot], other.seen[slot]))
        .max()
        .orElse(0);
  }
}
