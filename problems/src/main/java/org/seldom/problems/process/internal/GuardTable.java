package org.seldom.problems.process.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.seldom.problems.formula.internal.term.Elements;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;

/**
 * Finds the transitions that may fire by looking them up, 64 at a time. A guard such as {@code
 * phase = 2 & n < 4} is made of tests of one slot each, and a slot with a small range has a mask of
 * transitions for each of its values. That is quicker than keeping every rate up to date where most
 * guards read the same few slots.
 */
final class GuardTable {
  private static final int MOST_VALUES = 256;
  private static final int MOST_TESTS = 64;
  private static final int MOST_DEPTH = 8;
  private static final int MOST_LOOKUPS = 20_000;

  /** Keeping one rate up to date costs about as much as this many lookups. */
  private static final int LOOKUPS_PER_RATE = 8;

  /** A part of a guard that reads one slot, and whether it holds at each of the slot's values. */
  private record SlotTest(int slot, BitSet holds) {}

  /** For each transition, its rate where its tests hold. Many share one term. */
  final List<Term> rates = new ArrayList<>();

  /** The lookups of word w are those from first[w] to first[w + 1]. */
  private final int[] first;

  private final int[] slots;

  /** Where in the masks the value 0 of a lookup's slot would be. */
  private final int[] origins;

  private final long[] masks;

  private GuardTable(List<ProcessModel.Slot> state, Transition[] transitions) {
    Map<Term, Optional<SlotTest>> tests = new HashMap<>();
    Elements shared = new Elements();
    IntStream.Builder slotsRead = IntStream.builder();
    IntStream.Builder starts = IntStream.builder();
    LongStream.Builder allMasks = LongStream.builder();
    int maskCount = 0;
    first = new int[(transitions.length + 63) / 64 + 1];
    for (int word = 0; word < words(); word++) {
      Map<Integer, long[]> bySlot = new LinkedHashMap<>();
      for (int bit = 0; bit < Math.min(64, transitions.length - 64 * word); bit++) {
        Transition own = transitions[64 * word + bit];
        List<Term> rest = new ArrayList<>();
        for (Term part : partsOf(own.when())) {
          SlotTest test = tests.computeIfAbsent(part, key -> asTest(key, state)).orElse(null);
          if (test == null || first[word] > MOST_LOOKUPS) {
            rest.add(part);
            continue;
          }
          long[] byValue = bySlot.computeIfAbsent(test.slot, slot -> allOpen(state.get(slot)));
          for (int value = 0; value < byValue.length; value++) {
            byValue[value] &= test.holds.get(value) ? -1L : ~(1L << bit);
          }
        }
        Term when = rest.isEmpty() ? ProcessModel.ALWAYS : Term.joined(Op.AND, rest);
        rates.add(shared.of(Transition.rateWhere(when, own.time()), 0));
      }
      for (Map.Entry<Integer, long[]> lookup : bySlot.entrySet()) {
        slotsRead.add(lookup.getKey());
        starts.add(maskCount - (int) state.get(lookup.getKey()).least());
        Arrays.stream(lookup.getValue()).forEach(allMasks);
        maskCount += lookup.getValue().length;
      }
      first[word + 1] = first[word] + bySlot.size();
    }
    slots = slotsRead.build().toArray();
    origins = starts.build().toArray();
    masks = allMasks.build().toArray();
  }

  /**
   * Empty where it would be slower than keeping the rates up to date. All transitions must have
   * rates.
   */
  static Optional<GuardTable> of(List<ProcessModel.Slot> state, Transition[] transitions) {
    if (state.stream().noneMatch(GuardTable::isSmall)) {
      return Optional.empty();
    }
    GuardTable table = new GuardTable(state, transitions);
    double saved =
        meanAffected(transitions, Arrays.stream(transitions).map(Transition::watched).toList())
            - meanAffected(transitions, table.rates.stream().distinct().toList());
    return Optional.of(table)
        .filter(own -> own.slots.length + own.words() < LOOKUPS_PER_RATE * saved);
  }

  /** About how many of some terms a transition changes. */
  private static double meanAffected(Transition[] transitions, List<Term> terms) {
    Map<Term, BitSet> reads = new HashMap<>();
    for (Term term : Term.inOrder(terms)) {
      BitSet own = new BitSet();
      term.arguments().forEach(argument -> own.or(Objects.requireNonNull(reads.get(argument))));
      if (term.op() == Op.INPUT) {
        own.set(term.offset());
      }
      reads.put(term, own);
    }
    Map<Integer, Integer> readers = new HashMap<>();
    terms.forEach(
        term ->
            Objects.requireNonNull(reads.get(term)).stream()
                .forEach(slot -> readers.merge(slot, 1, Integer::sum)));
    return Arrays.stream(transitions)
        .mapToDouble(
            one ->
                Math.min(
                    terms.size(),
                    one.sets().stream()
                        .mapToInt(set -> readers.getOrDefault(set.input(), 0))
                        .sum()))
        .average()
        .orElse(0);
  }

  /** Conditions that must all hold for a guard to, in their order. */
  private static List<Term> partsOf(Term guard) {
    List<Term> parts = new ArrayList<>(List.of(guard));
    for (int i = 0; i < parts.size() && parts.size() < MOST_TESTS; ) {
      if (parts.get(i).op() == Op.AND) {
        parts.addAll(i, parts.remove(i).arguments());
      } else {
        i++;
      }
    }
    return parts;
  }

  private static Optional<SlotTest> asTest(Term part, List<ProcessModel.Slot> state) {
    BitSet read = part.depth() > MOST_DEPTH ? new BitSet() : ProcessModel.inputsOf(List.of(part));
    int slot = read.nextSetBit(0);
    if (read.cardinality() != 1 || !isSmall(state.get(slot))) {
      return Optional.empty();
    }
    BitSet holds = new BitSet();
    for (int value = 0; value < valueCount(state.get(slot)); value++) {
      double condition = part.evaluate(state.get(slot).least() + value);
      if (Double.isNaN(condition)) {
        return Optional.empty();
      }
      holds.set(value, condition > 0);
    }
    return Optional.of(new SlotTest(slot, holds));
  }

  private static boolean isSmall(ProcessModel.Slot slot) {
    return slot.most() - slot.least() < MOST_VALUES;
  }

  private static int valueCount(ProcessModel.Slot slot) {
    return (int) (slot.most() - slot.least()) + 1;
  }

  private static long[] allOpen(ProcessModel.Slot slot) {
    return LongStream.generate(() -> -1).limit(valueCount(slot)).toArray();
  }

  int words() {
    return first.length - 1;
  }

  /** The nominal nanoseconds of looking at all words. */
  double cost() {
    return slots.length + 2.0 * words();
  }

  /** Bit b is set if the tests of transition 64 × word + b hold. */
  long open(int word, double[] memory) {
    long open = word + 2 < first.length ? -1L : -1L >>> -rates.size();
    for (int i = first[word]; i < first[word + 1] && open != 0; i++) {
      open &= masks[origins[i] + (int) memory[slots[i]]];
    }
    return open;
  }
}
