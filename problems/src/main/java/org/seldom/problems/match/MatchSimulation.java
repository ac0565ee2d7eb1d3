package org.seldom.problems.match;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.samplers.internal.Bits;

/**
 * One thread's two sequences. W is the sum, over distinct words, of the product of their counts on
 * the two sides, so pairs are visited only when they match and must be named.
 */
final class MatchSimulation implements ForcingSimulation, InputSimulation {
  private static final int NONE = -1;

  private final RankedLetters alphabet;
  private final Shape shape;
  private final int inputCount;
  private final Patch first;
  private final Patch second;
  private final int[] text;
  private final Dictionary dictionary;

  /** The dictionary's number for the word at each place. */
  private final int[] wordAt;

  /** By side and word; zero for words not in the dictionary. */
  private final int[][] counts;

  /** By side and word, where it last occurs. Kept only when events are named. */
  private final int[][] lastPlaces;

  /** By place, where its word occurs before on the same side. */
  private final int[] earlierPlaces;

  MatchSimulation(RankedLetters alphabet, Shape shape, int inputCount) {
    this.alphabet = alphabet;
    this.shape = shape;
    this.inputCount = inputCount;
    first = new Patch(shape, 0, shape.letters());
    second = new Patch(shape, 1, first.limit());
    text = new int[second.limit()];
    int capacity = shape.words(0) + shape.words(1) + shape.overlapping(0) + shape.overlapping(1);
    dictionary = new Dictionary(text, alphabet.size(), shape.wordLength(), capacity);
    wordAt = new int[text.length];
    counts = new int[2][capacity + 1];
    lastPlaces = new int[2][capacity + 1];
    earlierPlaces = new int[shape.letters()];
  }

  @Override
  public void simulate(RandomGenerator random, Events events) {
    alphabet.fill(text, 0, shape.letters(), random);
    match(events);
  }

  /** An input says that a letter is one of the common ones. */
  @Override
  public void simulate(long[] inputs, RandomGenerator random, Events events) {
    for (int i = 0; i < inputCount; i++) {
      text[i] = alphabet.draw(Bits.bit(inputs, i), random);
    }
    alphabet.fill(text, inputCount, shape.letters(), random);
    match(events);
  }

  private void match(Events events) {
    Arrays.fill(counts[0], 0, dictionary.size() + 1, 0);
    Arrays.fill(counts[1], 0, dictionary.size() + 1, 0);
    dictionary.clear();
    long matches = 0;
    for (int side = 0; side < 2; side++) {
      dictionary.number(shape.start(side), shape.words(side), wordAt);
      matches += count(side, shape.start(side), shape.words(side), 1);
    }
    if (events.countOnly()) {
      events.addCount(matches);
      return;
    }
    link(0);
    link(1);
    for (int place = 0; place < shape.words(0); place++) {
      for (int other = lastPlace(1, wordAt[place]); other != NONE; other = earlierPlaces[other]) {
        events.add(shape.event(place, other));
      }
    }
  }

  /** Counts a stretch of words in (+1) or out (−1) on one side, and gives the change in W. */
  private long count(int side, int from, int words, int sign) {
    int[] own = counts[side];
    int[] opposite = counts[1 - side];
    long matches = 0;
    for (int place = from; place < from + words; place++) {
      own[wordAt[place]] += sign;
      matches += opposite[wordAt[place]];
    }
    return sign * matches;
  }

  private void link(int side) {
    int[] last = lastPlaces[side];
    Arrays.fill(last, 0, dictionary.size() + 1, NONE);
    for (int place = shape.start(side); place < shape.start(side) + shape.words(side); place++) {
      earlierPlaces[place] = last[wordAt[place]];
      last[wordAt[place]] = place;
    }
  }

  private int lastPlace(int side, int word) {
    return counts[side][word] == 0 ? NONE : lastPlaces[side][word];
  }

  /** Makes the two words agree where they do not, and recounts the words that overlap them. */
  @Override
  public void force(int event, RandomGenerator random, Events events) {
    int inFirst = shape.place(event, 0);
    int inSecond = shape.place(event, 1);
    if (wordAt[inFirst] == wordAt[inSecond]) {
      return;
    }
    first.cover(inFirst, text);
    second.cover(inSecond, text);
    for (int i = 0; i < shape.wordLength(); i++) {
      int letter = alphabet.drawShared(text[inFirst + i], text[inSecond + i], random);
      text[first.copyOf(inFirst + i)] = letter;
      text[second.copyOf(inSecond + i)] = letter;
    }
    if (alphabet.isUniform()) {
      first.drop();
    }
    int known = dictionary.size();
    number(first);
    number(second);
    if (events.countOnly()) {
      events.addCount(exchange(first, 1) + exchange(second, 1));
      exchange(first, -1);
      exchange(second, -1);
    } else {
      renameOutside(first, second, events);
      renameOutside(second, first, events);
      renameInside(events);
    }
    dictionary.truncate(known);
  }

  private void number(Patch patch) {
    dictionary.number(patch.copyOf(patch.first()), patch.end() - patch.first(), wordAt);
  }

  /** Counts a patch's words instead of those it covers (+1), or the reverse (−1). */
  private long exchange(Patch patch, int sign) {
    int words = patch.end() - patch.first();
    return count(patch.side(), patch.first(), words, -sign)
        + count(patch.side(), patch.copyOf(patch.first()), words, sign);
  }

  /** Updates the events that pair a word of one patch with a word outside the other. */
  private void renameOutside(Patch patch, Patch opposite, Events events) {
    int side = opposite.side();
    for (int place = patch.first(); place < patch.end(); place++) {
      for (int other = lastPlace(side, wordAt[place]);
          other != NONE;
          other = earlierPlaces[other]) {
        if (!opposite.covers(other)) {
          events.remove(shape.event(place, other));
        }
      }
      int changed = wordAt[patch.copyOf(place)];
      for (int other = lastPlace(side, changed); other != NONE; other = earlierPlaces[other]) {
        if (!opposite.covers(other)) {
          events.add(shape.event(place, other));
        }
      }
    }
  }

  /** Updates the events that pair the words of both patches. */
  private void renameInside(Events events) {
    for (int place = first.first(); place < first.end(); place++) {
      for (int other = second.first(); other < second.end(); other++) {
        boolean before = wordAt[place] == wordAt[other];
        boolean after = wordAt[first.copyOf(place)] == wordAt[second.copyOf(other)];
        if (before && !after) {
          events.remove(shape.event(place, other));
        } else if (after && !before) {
          events.add(shape.event(place, other));
        }
      }
    }
  }
}
