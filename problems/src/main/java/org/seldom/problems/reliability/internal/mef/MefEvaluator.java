package org.seldom.problems.reliability.internal.mef;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.seldom.input.InputException;

/**
 * Works out the values of terms and of the definitions that they refer to, each definition once. It
 * keeps its own stack, so depth is no limit, and it refuses cycles.
 */
public abstract class MefEvaluator<T> {
  private static final int LONGEST_CYCLE_SHOWN = 12;

  private final Map<MefDefinition, T> values = new HashMap<>();
  private final Set<MefDefinition> underWay = new LinkedHashSet<>();

  /**
   * A term whose arguments are being worked out; {@code owner} is set if it is a definition's body.
   */
  private record Frame<T>(
      MefTerm term, MefDefinition.Scope scope, @Nullable MefDefinition owner, List<T> arguments) {}

  /** The definition that a term refers to, or null if it is not a reference. */
  abstract @Nullable MefDefinition referent(MefTerm term, MefDefinition.Scope scope);

  /** The value of a definition that is not to be looked into, or else null. */
  abstract @Nullable T leaf(MefDefinition definition);

  /** The value of a term that is not a reference. */
  abstract T combine(MefTerm term, List<T> arguments);

  public final T valueOf(MefDefinition definition) {
    T known = values.get(definition);
    return known != null ? known : run(enter(definition));
  }

  public final T valueOf(MefTerm term, MefDefinition.Scope scope) {
    return run(new Frame<>(term, scope, null, new ArrayList<>()));
  }

  private Frame<T> enter(MefDefinition definition) {
    underWay.add(definition);
    return new Frame<>(
        Objects.requireNonNull(definition.body), definition.scope, definition, new ArrayList<>(1));
  }

  private T run(Frame<T> first) {
    Deque<Frame<T>> stack = new ArrayDeque<>(List.of(first));
    while (true) {
      Frame<T> frame = stack.element();
      T value = step(frame, stack);
      if (value == null) {
        continue;
      }
      stack.pop();
      if (frame.owner != null) {
        values.put(frame.owner, value);
        underWay.remove(frame.owner);
      }
      if (stack.isEmpty()) {
        return value;
      }
      stack.element().arguments.add(value);
    }
  }

  /** The frame's value, or null after pushing what must be known first. */
  private @Nullable T step(Frame<T> frame, Deque<Frame<T>> stack) {
    MefTerm term = frame.term;
    int done = frame.arguments.size();
    if (done > term.children.size()) {
      // Only a reference has more values than children: that of its definition's body.
      return frame.arguments.get(0);
    }
    MefDefinition referent = referent(term, frame.scope);
    if (referent == null) {
      if (done == term.children.size()) {
        return combine(term, frame.arguments);
      }
      stack.push(new Frame<>(term.children.get(done), frame.scope, null, new ArrayList<>(0)));
      return null;
    }
    term.requireArguments(0);
    T value = values.computeIfAbsent(referent, this::leaf);
    if (value == null) {
      if (underWay.contains(referent)) {
        throw cycle(term, referent);
      }
      stack.push(enter(referent));
    }
    return value;
  }

  private InputException cycle(MefTerm term, MefDefinition start) {
    List<String> names =
        underWay.stream().dropWhile(other -> other != start).map(MefDefinition::id).toList();
    String shown =
        String.join(" -> ", names.subList(0, Math.min(names.size(), LONGEST_CYCLE_SHOWN)));
    return term.error(
        "the "
            + start
            + " depends on itself through the cycle "
            + shown
            + (names.size() > LONGEST_CYCLE_SHOWN ? " -> ... -> " : " -> ")
            + start.id()
            + "; break it");
  }
}
