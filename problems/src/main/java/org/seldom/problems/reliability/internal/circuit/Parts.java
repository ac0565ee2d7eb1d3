package org.seldom.problems.reliability.internal.circuit;

import org.seldom.problems.reliability.internal.collections.IntList;

/**
 * Gates, each a need and its arguments, numbered in order of arrival and stored once, in flat
 * lists.
 */
final class Parts {
  /** Each part's need, then its arguments. */
  private final IntList content = new IntList();

  private final IntList starts = new IntList();

  /** Open addressing; a slot holds a part's number plus one. */
  private int[] slots = new int[64];

  Parts() {
    starts.add(0);
  }

  int size() {
    return starts.size() - 1;
  }

  int need(int part) {
    return content.get(starts.get(part));
  }

  int width(int part) {
    return starts.get(part + 1) - starts.get(part) - 1;
  }

  int argument(int part, int position) {
    return content.get(starts.get(part) + 1 + position);
  }

  /** The number of a part, which is added if it is new. */
  int intern(int need, int... arguments) {
    int part = size();
    content.add(need);
    for (int argument : arguments) {
      content.add(argument);
    }
    starts.add(content.size());
    int slot = slotFor(part);
    if (slots[slot] != 0) {
      starts.removeLast();
      while (content.size() > starts.get(part)) {
        content.removeLast();
      }
      return slots[slot] - 1;
    }
    slots[slot] = part + 1;
    if (2 * part > slots.length) {
      slots = new int[2 * slots.length];
      for (int old = 0; old <= part; old++) {
        slots[slotFor(old)] = old + 1;
      }
    }
    return part;
  }

  /** The slot of an equal part, or else the free one for this. */
  private int slotFor(int part) {
    int hash = 0;
    for (int at = starts.get(part); at < starts.get(part + 1); at++) {
      hash = IntList.hash(hash, content.get(at));
    }
    int slot = hash & (slots.length - 1);
    while (slots[slot] != 0 && !same(part, slots[slot] - 1)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private boolean same(int part, int other) {
    boolean same = width(part) == width(other) && need(part) == need(other);
    for (int i = 0; same && i < width(part); i++) {
      same = argument(part, i) == argument(other, i);
    }
    return same;
  }
}
