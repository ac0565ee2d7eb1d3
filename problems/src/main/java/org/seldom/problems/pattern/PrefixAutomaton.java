package org.seldom.problems.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Reads on from one position until a word is complete or none can be. A node stands for all the
 * beginnings of one length that leave the same words possible with the same mismatches to spare, so
 * a run of N costs one node a letter. Reading stops at the shortest word, which is how a position
 * comes to count once.
 */
final class PrefixAutomaton {
  static final int ROOT = 0;
  static final int DEAD = -1;
  static final int COMPLETE = -2;

  /** A word that is still possible, and the mismatches that it has left. */
  private record Candidate(int word, int spare) {}

  private final int[][] letters;
  private final int[][] targets;
  private final int[] depths;

  PrefixAutomaton(SoughtWords search, int alphabetSize) {
    List<Word> words = search.words();
    List<int[]> letterLists = new ArrayList<>();
    List<int[]> targetLists = new ArrayList<>();
    IntStream.Builder depthList = IntStream.builder();
    List<List<Candidate>> layer =
        List.of(
            IntStream.range(0, words.size())
                .mapToObj(word -> new Candidate(word, search.mismatches()))
                .toList());
    int numbered = 1;
    long members = 0;
    for (int depth = 0; !layer.isEmpty(); depth++) {
      Map<List<Candidate>, Integer> nextLayer = new LinkedHashMap<>();
      for (List<Candidate> possible : layer) {
        Map<Integer, List<Candidate>> branches = branches(words, possible, depth, alphabetSize);
        IntStream.Builder branchTargets = IntStream.builder();
        for (List<Candidate> branch : branches.values()) {
          members += branch.size();
          int fresh = numbered + nextLayer.size();
          branchTargets.add(
              someWordEnds(words, branch, depth + 1)
                  ? COMPLETE
                  : nextLayer.computeIfAbsent(branch, key -> fresh));
        }
        if (numbered + nextLayer.size() > PatternLimits.PREFIXES
            || members > PatternLimits.PREFIX_MEMBERS) {
          throw PatternLimits.tooIntricate("different partial matches", PatternLimits.PREFIXES);
        }
        letterLists.add(branches.keySet().stream().mapToInt(Integer::intValue).toArray());
        targetLists.add(branchTargets.build().toArray());
        depthList.add(depth);
      }
      numbered += nextLayer.size();
      layer = List.copyOf(nextLayer.keySet());
    }
    letters = letterLists.toArray(int[][]::new);
    targets = targetLists.toArray(int[][]::new);
    depths = depthList.build().toArray();
  }

  private static Map<Integer, List<Candidate>> branches(
      List<Word> words, List<Candidate> possible, int depth, int alphabetSize) {
    Map<Integer, List<Candidate>> branches = new TreeMap<>();
    for (Candidate candidate : possible) {
      Word word = words.get(candidate.word());
      for (int letter :
          candidate.spare() > 0
              ? IntStream.range(0, alphabetSize).toArray()
              : word.letters(depth)) {
        branches
            .computeIfAbsent(letter, key -> new ArrayList<>())
            .add(
                word.allows(depth, letter)
                    ? candidate
                    : new Candidate(candidate.word(), candidate.spare() - 1));
      }
    }
    return branches;
  }

  private static boolean someWordEnds(List<Word> words, List<Candidate> possible, int length) {
    return possible.stream().anyMatch(candidate -> words.get(candidate.word()).length() == length);
  }

  /** The node after a letter, or {@link #DEAD} or {@link #COMPLETE}. */
  int next(int node, int letter) {
    int branch = Arrays.binarySearch(letters[node], letter);
    return branch < 0 ? DEAD : targets[node][branch];
  }

  /** The bit after the shortest word that starts at a bit of a tape, or −1 if none does. */
  int matchEnd(PackedBits tape, int bit, int endBit, int letterBits) {
    int node = ROOT;
    int at = bit;
    for (; at < endBit && node >= 0; at += letterBits) {
      node = next(node, tape.read(at, letterBits));
    }
    return node == COMPLETE ? at : -1;
  }

  /** The letters that keep some word possible. */
  int[] letters(int node) {
    return letters[node];
  }

  /** The number of letters read to get here. */
  int depth(int node) {
    return depths[node];
  }
}
