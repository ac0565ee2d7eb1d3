package org.seldom.problems.reliability.internal.cutsets;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.seldom.framework.problem.Events;
import org.seldom.problems.reliability.internal.circuit.Circuit;
import org.seldom.problems.reliability.internal.circuit.CircuitBuilder;
import org.seldom.problems.reliability.internal.collections.IntList;
import org.seldom.samplers.internal.Bits;

/**
 * Cut sets in a trie, which is walked only along failed components. Immutable.
 *
 * <p>A node's children are neighbours, and are grouped by the word of the bit set that their
 * components are in, so one AND finds the failed ones among 64.
 */
public final class CutSetIndex {
  /** Work is counted in steps to a node; looking at so many groups costs as much as one. */
  private static final int GROUPS_PER_STEP = 16;

  private final int components;
  private final int[] component;
  private final int[] firstChild;
  private final int[] firstGroup;
  private final int[] groupWord;
  private final long[] groupMask;
  private final int[] groupChild;

  /** The sets that end at a node are those of {@link #ending} from here to the next node's. */
  private final int[] firstEnding;

  private final int[] ending;

  /** Bit c % 64 is set for each component c that lies below a node. */
  private final long[] below;

  private final int stackSize;

  /** Indexes sets of distinct components, which are numbered from 0. */
  CutSetIndex(int[][] sets, int[][] setsOfComponent) {
    components = setsOfComponent.length;
    IntList labels = new IntList();
    IntList children = new IntList();
    IntList endings = new IntList();
    ending = new int[sets.length];
    layOut(commonFirst(sets, setsOfComponent), labels, children, endings);
    component = labels.toArray();
    firstChild = children.toArray();
    firstEnding = endings.toArray();

    int nodes = component.length;
    firstGroup = new int[nodes + 1];
    IntList words = new IntList();
    IntList leaders = new IntList();
    long[] masks = new long[nodes];
    for (int node = 0; node < nodes; node++) {
      for (int child = firstChild[node]; child < firstChild[node + 1]; child++) {
        if (child == firstChild[node]
            || Bits.wordOf(component[child]) != Bits.wordOf(component[child - 1])) {
          words.add(Bits.wordOf(component[child]));
          leaders.add(child);
        }
        masks[words.size() - 1] |= 1L << component[child];
      }
      firstGroup[node + 1] = words.size();
    }
    groupWord = words.toArray();
    groupChild = leaders.toArray();
    groupMask = Arrays.copyOf(masks, groupWord.length);

    below = new long[nodes];
    int[] room = new int[nodes];
    for (int node = nodes - 1; node >= 0; node--) {
      for (int child = firstChild[node]; child < firstChild[node + 1]; child++) {
        below[node] |= below[child] | 1L << component[child];
        room[node] = Math.max(room[node], room[child]);
      }
      room[node] += firstChild[node + 1] - firstChild[node];
    }
    stackSize = room[0] + 1;
  }

  /** Each set with its commonest components first, so that sets share long beginnings. */
  private static int[][] commonFirst(int[][] sets, int[][] setsOfComponent) {
    int[][] paths = new int[sets.length][];
    Arrays.setAll(paths, set -> new int[sets[set].length]);
    int[] filled = new int[sets.length];
    IntStream.range(0, setsOfComponent.length)
        .boxed()
        .sorted(Comparator.comparingInt(c -> -setsOfComponent[c].length))
        .forEachOrdered(
            c -> {
              for (int set : setsOfComponent[c]) {
                paths[set][filled[set]++] = c;
              }
            });
    return paths;
  }

  /** Makes the nodes breadth first, by sorting each node's sets on their next component. */
  private void layOut(int[][] paths, IntList labels, IntList children, IntList endings) {
    long[] keyed = new long[paths.length];
    Arrays.setAll(keyed, set -> set);
    IntList spans = new IntList();
    spans.add(0);
    spans.add(paths.length);
    labels.add(0);
    int ended = 0;
    for (int depth = 0; !spans.isEmpty(); depth++) {
      IntList deeper = new IntList();
      for (int span = 0; span < spans.size(); span += 2) {
        int from = spans.get(span);
        int to = spans.get(span + 1);
        for (int at = from; at < to; at++) {
          int set = (int) keyed[at];
          keyed[at] = (depth < paths[set].length ? paths[set][depth] : -1L) << 32 | set;
        }
        Arrays.sort(keyed, from, to);
        children.add(labels.size());
        endings.add(ended);
        while (from < to && keyed[from] < 0) {
          ending[ended++] = (int) keyed[from++];
        }
        while (from < to) {
          int label = (int) (keyed[from] >> 32);
          labels.add(label);
          deeper.add(from);
          while (from < to && keyed[from] >> 32 == label) {
            from++;
          }
          deeper.add(from);
        }
      }
      spans = deeper;
    }
    children.add(labels.size());
    endings.add(ended);
  }

  /** Scratch memory for the walks. */
  public int[] newStack() {
    return new int[stackSize];
  }

  /** Adds the sets whose components have all failed, and returns the steps that it took. */
  public int addFailed(long[] failed, int[] stack, Events events) {
    stack[0] = 0;
    return walk(failed, stack, 0, 1, events);
  }

  /** Finishes the subtrees that are on the stack between two heights. */
  private int walk(long[] failed, int[] stack, int floor, int height, Events events) {
    int steps = 0;
    int groups = 0;
    int found = 0;
    boolean countOnly = events.countOnly();
    for (int size = height; size > floor; steps++) {
      int node = stack[--size];
      if (countOnly) {
        found += firstEnding[node + 1] - firstEnding[node];
      } else {
        for (int at = firstEnding[node]; at < firstEnding[node + 1]; at++) {
          events.add(ending[at]);
        }
      }
      for (int group = firstGroup[node]; group < firstGroup[node + 1]; group++, groups++) {
        long mask = groupMask[group];
        for (long rest = mask & failed[groupWord[group]]; rest != 0; rest &= rest - 1) {
          stack[size++] = groupChild[group] + Long.bitCount(mask & (rest - 1) & ~rest);
        }
      }
    }
    if (countOnly) {
      events.addCount(found);
    }
    return steps + groups / GROUPS_PER_STEP;
  }

  /**
   * Adds the failed sets that hold a component of {@code fresh}, and returns the steps.
   *
   * @param digest the OR of the words of {@code fresh}
   */
  int addFresh(long[] failed, long[] fresh, long digest, int[] stack, Events events) {
    int steps = 0;
    int groups = 0;
    stack[0] = 0;
    for (int size = 1; size > 0; steps++) {
      int node = stack[--size];
      for (int group = firstGroup[node]; group < firstGroup[node + 1]; group++, groups++) {
        long mask = groupMask[group];
        for (long rest = mask & failed[groupWord[group]]; rest != 0; rest &= rest - 1) {
          int child = groupChild[group] + Long.bitCount(mask & (rest - 1) & ~rest);
          stack[size] = child;
          if ((fresh[groupWord[group]] & rest & -rest) != 0) {
            steps += walk(failed, stack, size, size + 1, events);
          } else if ((below[child] & digest) != 0) {
            size++;
          }
        }
      }
    }
    return steps + groups / GROUPS_PER_STEP;
  }

  /** The circuit that says whether some set has failed: the trie, with equal subtrees shared. */
  public Circuit toCircuit() {
    CircuitBuilder builder = new CircuitBuilder();
    int[] formulas = new int[component.length];
    int[] inputs = IntStream.range(0, components).map(builder::input).toArray();
    for (int node = formulas.length - 1; node >= 0; node--) {
      if (firstEnding[node] < firstEnding[node + 1]) {
        formulas[node] = CircuitBuilder.TRUE;
        continue;
      }
      int[] ways = new int[firstChild[node + 1] - firstChild[node]];
      for (int i = 0; i < ways.length; i++) {
        int child = firstChild[node] + i;
        ways[i] = builder.and(inputs[component[child]], formulas[child]);
      }
      formulas[node] = builder.or(ways);
    }
    return builder.build(formulas[0], components);
  }
}
