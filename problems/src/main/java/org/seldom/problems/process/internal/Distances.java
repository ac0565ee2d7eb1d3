package org.seldom.problems.process.internal;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.seldom.problems.formula.internal.code.Program;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;
import org.seldom.samplers.RandomStream;

/**
 * Turns conditions into margins that tell how far they are from holding. What must all hold adds
 * up, and of alternatives the nearest counts. Plain runs put the comparisons on one scale, that of
 * the logarithm of how seldom they hold, so that one which comes and goes all the time counts for
 * little.
 */
final class Distances {
  /** The transitions that are looked at, and the most nominal nanoseconds for them. */
  private static final int STEPS = 30_000;

  private static final double MOST_WORK = 3e6;

  private static final Term ZERO = Term.constant(0);

  /** A comparison, and whether it is wanted to hold or to fail. */
  private record Wanted(Term condition, boolean holds) {
    Term gap() {
      return holds ? condition : Term.of(Op.NEGATE, condition);
    }
  }

  /** What plain runs showed of a gap while it was below 0. */
  private static final class Seen {
    final DoubleSummaryStatistics failing = new DoubleSummaryStatistics();
    boolean isWhole = true;
  }

  private final Map<Wanted, Seen> comparisons = new LinkedHashMap<>();
  private final Map<Wanted, Term> made = new HashMap<>();
  private int steps;

  /**
   * @param first the start of plain runs, which are on a fixed stream as the scales are a property
   *     of the problem
   */
  Distances(ProcessModel model, MachineState first) {
    Set<Wanted> visited = new HashSet<>();
    model.events().forEach(event -> collect(new Wanted(event.term(), true), visited));
    List<Seen> all = List.copyOf(comparisons.values());
    Program gaps =
        new Program(
            model.timeInput() + 1,
            Stream.concat(comparisons.keySet().stream().map(Wanted::gap), Stream.of(ZERO)).toList(),
            false);
    double[] memory = gaps.newMemory();
    RandomGenerator random = RandomStream.of(0);
    // An event of one comparison needs no scale.
    int most =
        all.size() <= model.events().size()
            ? 1
            : (int) Math.max(1, Math.min(STEPS, MOST_WORK / (all.size() + first.machine.cost())));
    for (MachineState state = first.copy(); steps < most; steps++) {
      System.arraycopy(state.memory, 0, memory, 0, gaps.firstOutput());
      gaps.run(memory, gaps.newList());
      for (int i = 0; i < all.size(); i++) {
        double gap = memory[gaps.firstOutput() + i];
        if (gap < 0 && Double.isFinite(gap)) {
          all.get(i).failing.accept(gap);
          all.get(i).isWhole &= Math.abs(gap - Math.rint(gap)) < 1e-100;
        }
      }
      state =
          most == 1
                  || Double.isInfinite(state.advance(random, model.horizon()))
                  || state.endsRun()
                  || state.haveAllEvents()
              ? first.copy()
              : state;
    }
  }

  private static List<Wanted> parts(Wanted wanted) {
    Op op = wanted.condition.op();
    return op == Op.NEGATE || op == Op.AND || op == Op.MIN || op == Op.OR || op == Op.MAX
        ? wanted.condition.arguments().stream()
            .map(part -> new Wanted(part, wanted.holds != (op == Op.NEGATE)))
            .toList()
        : List.of();
  }

  private void collect(Wanted wanted, Set<Wanted> visited) {
    if (visited.add(wanted)) {
      if (parts(wanted).isEmpty()) {
        comparisons.put(wanted, new Seen());
      }
      parts(wanted).forEach(part -> collect(part, visited));
    }
  }

  Term marginOf(Term condition) {
    return Term.of(Op.WITH_SIGN, of(new Wanted(condition, true)), condition);
  }

  /** At most 0, and 0 where the condition is as wanted. */
  private Term of(Wanted wanted) {
    Term known = made.get(wanted);
    if (known == null) {
      List<Term> parts = parts(wanted).stream().map(this::of).toList();
      boolean isAll =
          (wanted.condition.op() == Op.AND || wanted.condition.op() == Op.MIN) == wanted.holds;
      known =
          parts.isEmpty()
              ? distance(wanted, Objects.requireNonNull(comparisons.get(wanted)))
              : Term.joined(isAll ? Op.ADD : Op.MAX, parts);
      made.put(wanted, known);
    }
    return known;
  }

  private Term distance(Wanted wanted, Seen seen) {
    Term gap = wanted.gap();
    if (gap.isConstant()) {
      return Term.constant(gap.value(0) > 0 ? 0 : -1e6);
    }
    // Whole numbers must pass a strict bound by one.
    double further = (wanted.condition.op() == Op.GREATER) == wanted.holds && seen.isWhole ? 1 : 0;
    double usual = further - seen.failing.getAverage();
    double held = (double) (steps - seen.failing.getCount());
    double come = seen.failing.getMax() - seen.failing.getAverage();
    double scale =
        Math.log((steps + 1) / Math.max(held, 0.5))
            / (held == 0 && come > 1e-9 * usual
                ? Math.max(come, usual / 20)
                : usual > 1e-100 ? usual : 1);
    Term distance =
        Term.of(
            Op.IF, gap, ZERO, gap.affine(Term.constant(-further * scale), Term.constant(scale)));
    // A comparison that another guards may be NaN.
    return Term.of(Op.WITH_SIGN, distance, ProcessModel.NEVER);
  }
}
