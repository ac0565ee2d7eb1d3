package org.seldom.problems.reliability.internal.mef;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.seldom.input.Chance;
import org.seldom.problems.internal.Range;
import org.seldom.samplers.Budget;

/**
 * Finds where a model's probabilities jump in time, or have a peak that sampled times could step
 * over. It works out ranges of the expressions over a stretch of time, and halves the stretch until
 * they show neither.
 */
final class Jumps {
  /** More dates than this are not integrated. */
  private static final int MOST_DATES = 100_000;

  private static final double MOST_WORK = 5e9;

  /**
   * A probability may go this share beyond its values at a stretch's ends without a closer look.
   */
  private static final double UNSEEN = 0.01;

  private static final Set<String> STEPS =
      Set.of("lt", "gt", "leq", "geq", "eq", "df", "not", "and", "or", "floor", "ceil", "mod");

  private static final Set<String> RISING = Set.of("add", "sum", "mean", "min", "max");

  /** What only rises, only falls or does neither quickly, between the dates of tests. */
  private static final Set<String> TAME =
      Set.of("exponential", "glm", "weibull", "periodic-test", "probability", "product", "sum");

  private final List<MefProgram.Step> steps;
  private final BitSet calendars;
  private final Chance[] fixed;
  private final BiFunction<MefProgram.Step, Chance[], Chance> operations;
  private final double mission;
  private final Budget budget = Budget.of(MOST_WORK);
  private final List<Double> dates = new ArrayList<>();

  /** Takes the steps that depend on time, and the values of all other slots. */
  Jumps(
      List<MefProgram.Step> steps,
      BitSet calendars,
      Chance[] fixed,
      BiFunction<MefProgram.Step, Chance[], Chance> operations,
      double mission) {
    this.steps = steps;
    this.calendars = calendars;
    this.fixed = fixed;
    this.operations = operations;
    this.mission = mission;
  }

  /** The known dates and those found between them, unless they are too many. */
  Optional<DoubleStream> among(DoubleStream known) {
    known.limit(MOST_DATES + 1).forEach(dates::add);
    if (!steps.stream().allMatch(step -> TAME.contains(step.tag()))) {
      double[] ends =
          DoubleStream.concat(dates.stream().mapToDouble(date -> date), DoubleStream.of(0, mission))
              .sorted()
              .toArray();
      double inset = 16 * Math.ulp(mission);
      for (int i = 1; i < ends.length; i++) {
        search(ends[i - 1] + inset, ends[i] - inset);
      }
    }
    return mayGoOn() ? Optional.of(dates.stream().mapToDouble(date -> date)) : Optional.empty();
  }

  private boolean mayGoOn() {
    return dates.size() <= MOST_DATES && budget.allows(0);
  }

  private void search(double from, double to) {
    if (!(from < to) || !mayGoOn()) {
      return;
    }
    Range[] ranges = ranges(new Range(from, to));
    boolean jumps = mayJump(ranges);
    if (!jumps && !mayPeak(ranges, from, to)) {
      return;
    }
    double middle = (from + to) / 2;
    boolean isLocated = to - from <= 16 * Math.ulp(mission);
    if (isLocated || !jumps) {
      dates.add(middle);
    }
    if (!isLocated) {
      search(from, middle);
      search(middle, to);
    }
  }

  /** Whether a step on which some probability depends may be taken within the stretch. */
  private boolean mayJump(Range[] ranges) {
    BitSet matters = (BitSet) calendars.clone();
    for (MefProgram.Step step : Lists.reverse(steps)) {
      if ((matters.get(step.slot()) || step.role() == MefProgram.Role.CHECK)
          && !ranges[step.slot()].isPoint()) {
        int[] arguments = step.arguments();
        boolean chooses = step.tag().equals("ite") || step.tag().equals("switch");
        for (int i = 0; i < arguments.length; i++) {
          Range own = rangeOf(arguments[i], ranges);
          boolean isCondition = chooses && i % 2 == 0 && i + 1 < arguments.length;
          if (STEPS.contains(step.tag()) || (isCondition && own.contains(0) && !own.isPoint())) {
            return true;
          }
          if (isCondition && own.contains(0)) {
            i++;
          } else if (isCondition) {
            matters.set(arguments[i + 1]);
            break;
          } else {
            matters.set(arguments[i]);
          }
        }
      }
    }
    return false;
  }

  private boolean mayPeak(Range[] ranges, double from, double to) {
    Range[] first = ranges(Range.at(from));
    Range[] last = ranges(Range.at(to));
    return steps.stream()
        .filter(step -> step.role() == MefProgram.Role.CHECK)
        .anyMatch(
            step -> {
              Range ends = first[step.slot()].hull(last[step.slot()]);
              Range own = ranges[step.slot()];
              return own.high() - ends.high() > UNSEEN * ends.size()
                  || ends.low() - own.low() > UNSEEN * ends.size();
            });
  }

  private Range[] ranges(Range time) {
    Range[] ranges = new Range[fixed.length];
    ranges[MefProgram.TIME] = time;
    for (MefProgram.Step step : steps) {
      ranges[step.slot()] =
          range(
              step,
              Arrays.stream(step.arguments())
                  .mapToObj(slot -> rangeOf(slot, ranges))
                  .toArray(Range[]::new));
    }
    return ranges;
  }

  private Range rangeOf(int slot, Range[] ranges) {
    return Objects.requireNonNullElseGet(ranges[slot], () -> Range.at(fixed[slot].value()));
  }

  private Range range(MefProgram.Step step, Range[] x) {
    budget.spend(100.0 * x.length);
    String tag = step.tag();
    if (step.role() == MefProgram.Role.CHECK) {
      return x[0];
    }
    if (tag.equals("ite") || tag.equals("switch")) {
      Range taken = x[x.length - 1];
      for (int i = x.length - 3; i >= 0; i -= 2) {
        taken = !x[i].contains(0) ? x[i + 1] : x[i].isPoint() ? taken : taken.hull(x[i + 1]);
      }
      return taken;
    }
    if ((tag.equals("eq") || tag.equals("df"))
        && x[0].low() <= x[1].high()
        && x[1].low() <= x[0].high()
        && x[0].width() + x[1].width() > 0) {
      return new Range(0, 1);
    }
    if (tag.equals("mod")
        && !(x[1].isPoint()
            && (long) (x[0].low() / (long) x[1].low())
                == (long) (x[0].high() / (long) x[1].low()))) {
      return new Range(x[0].low() < 0 ? -x[1].size() : 0, x[1].size());
    }
    if (tag.equals("tan")
        && Math.floor(x[0].low() / Math.PI + 0.5) != Math.floor(x[0].high() / Math.PI + 0.5)) {
      return Range.ALL;
    }
    if (RISING.contains(tag)) {
      return Range.between(
          at(step, Arrays.stream(x).mapToDouble(Range::low)),
          at(step, Arrays.stream(x).mapToDouble(Range::high)));
    }
    return overTurns(step, x, new Chance[x.length], 0);
  }

  private double at(MefProgram.Step step, DoubleStream arguments) {
    return operations.apply(step, arguments.mapToObj(Chance::of).toArray(Chance[]::new)).value();
  }

  /** Every other operation is monotone in each argument, between its ends, 0 and a wave's turns. */
  private Range overTurns(MefProgram.Step step, Range[] x, Chance[] point, int next) {
    if (!budget.spend(200)) {
      return Range.ALL;
    }
    if (next == x.length) {
      return Range.at(operations.apply(step, point).value());
    }
    Range own = x[next];
    boolean isWave = step.tag().equals("sin") || step.tag().equals("cos");
    double[] turns =
        DoubleStream.concat(
                DoubleStream.of(own.low(), own.high(), 0),
                IntStream.range(0, isWave ? 4 : 0)
                    .mapToDouble(k -> (Math.ceil(own.low() / (Math.PI / 2)) + k) * (Math.PI / 2)))
            .filter(own::contains)
            .distinct()
            .toArray();
    Range range = null;
    for (double turn : turns) {
      point[next] = Chance.of(turn);
      Range part = overTurns(step, x, point, next + 1);
      range = range == null ? part : range.hull(part);
    }
    return Objects.requireNonNull(range);
  }
}
