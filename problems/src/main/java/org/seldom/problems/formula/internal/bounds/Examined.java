package org.seldom.problems.formula.internal.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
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

/** One number that a formula gives, with the breaks inside it: its poles, steps and kinks. */
final class Examined {
  /** A value that this share of the runs has is a plateau, on which a margin shows no way on. */
  private static final double PLATEAU = 0.025;

  private static final double PLAIN_WORK = 2e7;

  private final Variables variables;
  private final Lazy<Optional<Enclosure>> enclosure;

  /** The terms that no margin looks into. */
  private final List<Term> inner;

  /** Those of them that may be flat, and which side of each kink is taken. */
  private final List<Term> watched = new ArrayList<>();

  private final Lazy<Routine> watch;

  /** Takes the number, and the parts of it that margins take as wholes. */
  Examined(Variables variables, Term value, List<Term> wholes) {
    this.variables = variables;
    enclosure = new Lazy<>(() -> Enclosure.of(variables, value));
    inner = Term.inOrder(wholes);
    Set<Term> flat = new HashSet<>();
    for (Term term : inner) {
      Op op = term.op();
      boolean isKink = op == Op.MIN || op == Op.MAX;
      if (op.isStep()
          || isKink
          || isDiscrete(term)
          || term.arguments().stream().anyMatch(flat::contains)) {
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
    return !watched.isEmpty() || inner.stream().anyMatch(Examined::mayHavePole);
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
    return !watched.isEmpty() && hasUnseenStep(possible, found)
        ? Optional.of("a step of the formula that no run has taken")
        : Optional.empty();
  }

  /** Whether some term stays on a plateau at one end of its values, though it could go further. */
  private boolean hasUnseenStep(
      Function<Term, Optional<Range>> possible, List<RandomGenerator> found) {
    int plainRuns = Pilot.size(PLAIN_WORK, Routine.cost(variables, watched), 200, 4000);
    RandomGenerator fixed = new SplittableRandom(0);
    Extreme[] extremes = new Extreme[2 * watched.size()];
    Arrays.setAll(extremes, i -> new Extreme());
    Run run = watch.get().newRun();
    for (int made = 0; made < plainRuns + found.size(); made++) {
      run.drawEachNormal(made < plainRuns ? fixed : found.get(made - plainRuns));
      for (int k = 0, output = 0; k < watched.size(); k++) {
        for (int i = 0; i < watched.get(k).length(); i++, output++) {
          extremes[2 * k].add(run.output(output), made);
          extremes[2 * k + 1].add(-run.output(output), made);
        }
      }
    }
    for (int k = 0; k < extremes.length; k++) {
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
          range.map(k % 2 == 0 ? Range::high : own -> -own.low()).orElse(Double.NEGATIVE_INFINITY);
      if (extremes[k].runs >= PLATEAU * plainRuns
          && (isCondition(term) ? Math.signum(end) : end)
              > extremes[k].value + 1e-9 * Math.abs(extremes[k].value)) {
        return true;
      }
    }
    return false;
  }

  /** The greatest value so far, and the number of runs that have had it. */
  private static final class Extreme {
    double value = Double.NEGATIVE_INFINITY;
    int runs;
    private int last = -1;

    void add(double next, int run) {
      if (next > value || (next == value && run != last)) {
        runs = next > value ? 1 : runs + 1;
        value = next;
        last = run;
      }
    }
  }
}
