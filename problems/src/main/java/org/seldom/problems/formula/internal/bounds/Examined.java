package org.seldom.problems.formula.internal.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.problem.BlindSpots;
import org.seldom.problems.formula.internal.model.Routine;
import org.seldom.problems.formula.internal.model.Run;
import org.seldom.problems.formula.internal.model.Variables;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Ranges;
import org.seldom.problems.formula.internal.term.Term;
import org.seldom.problems.internal.Range;
import org.seldom.samplers.internal.Lazy;

/** One number that a formula gives, with the breaks inside it: poles, steps, kinks and windows. */
final class Examined {
  /** A value that this share of the runs has is a plateau, on which a margin shows no way on. */
  private static final double PLATEAU = 0.025;

  /**
   * A route takes a step if this share of its runs do. Fewer may come from one lucky population.
   */
  private static final double TAKEN = 0.25;

  private static final double PLAIN_WORK = 2e7;

  private final Variables variables;
  private final Lazy<Optional<Enclosure>> enclosure;

  /** The terms that no margin looks into. */
  private final List<Term> inner;

  /** Those of them that may be flat, and which side of each kink is taken. */
  private final List<Term> watched = new ArrayList<>();

  private final Lazy<Routine> watch;
  private final Lazy<Extreme[]> plainExtremes =
      new Lazy<>(() -> extremes(plainRuns(watched), k -> 0));

  private final Lazy<List<Window>> windows;

  /** Takes the number, the conditions that margins follow, and the parts that they take whole. */
  Examined(Variables variables, Term value, List<Term> conditions, List<Term> wholes) {
    this.variables = variables;
    enclosure = new Lazy<>(() -> Enclosure.of(variables, value));
    windows = new Lazy<>(() -> Window.in(conditions, variables, enclosure::get));
    inner = Term.inOrder(wholes);
    Set<Term> flat = new HashSet<>();
    for (Term term : inner) {
      Op op = term.op();
      boolean isKink = op == Op.MIN || op == Op.MAX;
      if (op.isStep()
          || isKink
          || isDiscrete(term)
          || (!op.rearranges() && term.arguments().stream().anyMatch(flat::contains))) {
        flat.add(term);
        watched.add(term);
      }
    }
    watch =
        new Lazy<>(() -> new Routine(variables, watched.stream().map(Examined::shown).toList()));
  }

  private boolean isDiscrete(Term term) {
    return term.op() == Op.INPUT
        && term.offset() >= variables.count()
        && variables.lawOfInput(term.offset()).isDiscrete();
  }

  /** What a watched term is judged by: the sign of a condition, or of a kink's gap. */
  private static Term shown(Term term) {
    return isBetweenVariables(term)
        ? Term.of(Op.SIGN, Term.of(Op.GREATER, term.argument(0), term.argument(1)))
        : isCondition(term) ? Term.of(Op.SIGN, term) : term;
  }

  private static boolean isBetweenVariables(Term term) {
    return (term.op() == Op.MIN || term.op() == Op.MAX)
        && term.arguments().stream().noneMatch(Term::isConstant);
  }

  private static boolean isCondition(Term term) {
    return switch (term.op()) {
      case GREATER, AT_LEAST, AND, OR -> true;
      case NEGATE, SLICE, LEAST, GREATEST -> isCondition(term.argument(0));
      default -> false;
    };
  }

  Optional<Enclosure> enclosure() {
    return enclosure.get();
  }

  boolean hasBreaks() {
    return !watched.isEmpty()
        || inner.stream().anyMatch(Examined::mayHavePole)
        || !windows.get().isEmpty();
  }

  private static boolean mayHavePole(Term term) {
    return switch (term.op()) {
      case DIVIDE -> !term.argument(1).isConstant();
      case POW ->
          !term.argument(1).isConstant()
              || Arrays.stream(term.argument(1).values()).anyMatch(power -> power < 0);
      case TAN, GAMMA -> true;
      default -> false;
    };
  }

  /** As {@link BlindSpots#blindSpot}. */
  Optional<String> blindSpot(double probability, List<RandomGenerator> found) {
    if (!hasBreaks()) {
      return Optional.empty();
    }
    Enclosure whole = enclosure().orElse(null);
    if (whole == null) {
      return Optional.of("a step or a pole of a formula that is too large to examine");
    }
    Range[] ranges = whole.rangesExcept(Math.max(1e-300, probability / 100));
    Function<Term, Optional<Range>> possible =
        term ->
            Arrays.stream(whole.nodesOf(term)).mapToObj(node -> ranges[node]).reduce(Range::hull);
    if (inner.stream()
        .filter(Examined::mayHavePole)
        .anyMatch(term -> possible.apply(term).filter(range -> !range.isFinite()).isPresent())) {
      return Optional.of("a pole of the formula, such as a divisor that can be 0");
    }
    if (!watched.isEmpty() && hasUnseenStep(possible, found)) {
      return Optional.of("a step of the formula that no run has taken");
    }
    return windows.get().stream().anyMatch(window -> isUnseen(window, possible, found))
        ? Optional.of("a narrow window of the formula that few runs enter")
        : Optional.empty();
  }

  /** Whether it is within reach, and neither the runs that were found nor plain ones enter it. */
  private boolean isUnseen(
      Window window, Function<Term, Optional<Range>> possible, List<RandomGenerator> found) {
    return window.comparisons().stream()
            .allMatch(side -> possible.apply(side).map(gap -> gap.contains(0)).orElse(true))
        && window.share(variables, found) <= TAKEN
        && window.share(variables, plainRuns(List.of(window.condition()))) < PLATEAU;
  }

  /**
   * Whether some term has a plateau at one end of its values, and could go further. The runs that
   * were found must often leave the plateau of plain runs, and must not end on one themselves.
   */
  private boolean hasUnseenStep(
      Function<Term, Optional<Range>> possible, List<RandomGenerator> found) {
    Extreme[] plain = plainExtremes.get();
    Extreme[] rare = extremes(found, k -> plain[k].value);
    for (int k = 0; k < plain.length; k++) {
      Term term = watched.get(k / 2);
      Optional<Range> range =
          !isBetweenVariables(term)
              ? possible.apply(term)
              : possible
                  .apply(term.argument(0))
                  .flatMap(
                      a ->
                          possible
                              .apply(term.argument(1))
                              .map(b -> Ranges.of(Op.GREATER, a, b, a)));
      double end =
          range
              .map(k % 2 == 0 ? Range::high : own -> -own.low())
              .map(own -> isCondition(term) ? Math.signum(own) : own)
              .orElse(Double.NEGATIVE_INFINITY);
      boolean isLeft = rare[k].runsBeyond > TAKEN * found.size();
      if (isLeft
          ? rare[k].stopsShortOf(end, Math.max(100, TAKEN * found.size()))
          : plain[k].stopsShortOf(end, PLATEAU * plainRunCount(watched))) {
        return true;
      }
    }
    return false;
  }

  private List<RandomGenerator> plainRuns(List<Term> terms) {
    return Collections.nCopies(plainRunCount(terms), new SplittableRandom(0));
  }

  private int plainRunCount(List<Term> terms) {
    return Pilot.size(PLAIN_WORK, Routine.cost(variables, terms), 200, 4000);
  }

  /** For each watched term its greatest value, and then its least with the sign changed. */
  private Extreme[] extremes(List<RandomGenerator> runs, IntToDoubleFunction mark) {
    Extreme[] extremes = new Extreme[2 * watched.size()];
    Arrays.setAll(extremes, k -> new Extreme(mark.applyAsDouble(k)));
    Run run = watch.get().newRun();
    for (RandomGenerator random : runs) {
      run.drawEachNormal(random);
      for (int k = 0, output = 0; k < watched.size(); k++) {
        double most = Double.NEGATIVE_INFINITY;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < watched.get(k).length(); i++, output++) {
          most = run.output(output) > most ? run.output(output) : most;
          least = run.output(output) < least ? run.output(output) : least;
        }
        extremes[2 * k].add(most);
        extremes[2 * k + 1].add(-least);
      }
    }
    return extremes;
  }

  /** The greatest value so far, the runs that have had it, and those that went beyond a mark. */
  private static final class Extreme {
    private final double mark;
    double value = Double.NEGATIVE_INFINITY;
    private int runs;
    int runsBeyond;

    Extreme(double mark) {
      this.mark = mark;
    }

    void add(double next) {
      runs = next > value ? 1 : next == value ? runs + 1 : runs;
      value = Math.max(value, next);
      runsBeyond += next > mark ? 1 : 0;
    }

    boolean stopsShortOf(double end, double plateau) {
      return runs >= plateau && Double.isFinite(value) && end > value + 1e-9 * Math.abs(value);
    }
  }
}
