package org.seldom.framework.verify;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Simulation;

/** What some independent runs showed: of W, of each event, and of stretches of adjacent events. */
final class Census {
  private static final int STRETCHES = 16;
  private static final int MOST_TALLIED = 1 << 18;

  private final int eventCount;
  private final int stretchLength;
  private final Selection selection;
  private final int[] occurrences;
  private final Histogram counts = new Histogram();
  private final Histogram[] stretches;
  private final Company company;

  Census(Subject subject, int runs, RandomGenerator random, Simulation source) {
    eventCount = subject.problem().eventCount();
    selection = Selection.ofAbout(MOST_TALLIED, eventCount);
    occurrences = new int[selection.size()];
    stretchLength = eventCount / STRETCHES + 1;
    stretches = new Histogram[(eventCount - 1) / stretchLength + 1];
    Arrays.setAll(stretches, i -> new Histogram());
    company = new Company(subject);
    Events events = Events.listing();
    int[] inStretch = new int[stretches.length];
    for (int run = 0; run < runs; run++) {
      events.clear();
      source.simulate(random, events);
      counts.add(events.value());
      for (int k = 0; k < events.size(); k++) {
        int event = events.get(k);
        int slot = selection.slot(event);
        if (slot >= 0) {
          occurrences[slot]++;
        }
        inStretch[event / stretchLength]++;
        company.add(event, events, random);
      }
      for (int i = 0; events.size() > 0 && i < inStretch.length; i++) {
        if (inStretch[i] > 0) {
          stretches[i].add(inStretch[i]);
          inStretch[i] = 0;
        }
      }
    }
    for (Histogram stretch : stretches) {
      stretch.padTo(runs);
    }
  }

  /** The events from {@code first} to {@code last}, and how many of them each run had. */
  record Stretch(int first, int last, Histogram counts) {}

  List<Stretch> stretches() {
    return IntStream.range(0, stretches.length)
        .mapToObj(
            i ->
                new Stretch(
                    i * stretchLength,
                    (int) Math.min((i + 1L) * stretchLength, eventCount) - 1,
                    stretches[i]))
        .toList();
  }

  long runs() {
    return counts.size();
  }

  Histogram counts() {
    return counts;
  }

  Selection selection() {
    return selection;
  }

  int occurrences(int slot) {
    return occurrences[slot];
  }

  Company company() {
    return company;
  }

  /** Whether some event occurred, as 0 or 1 for each run. */
  BoundedSample any() {
    return counts.sample(count -> Math.min(count, 1), 1);
  }
}
