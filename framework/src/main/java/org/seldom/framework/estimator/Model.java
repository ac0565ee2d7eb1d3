package org.seldom.framework.estimator;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.samplers.population.MarginLevel;
import org.seldom.samplers.population.RareSet;
import org.seldom.samplers.states.Recording;

/** A problem and goal as estimators see them, with a fallback for each ability that has one. */
public final class Model {
  private final Problem problem;
  private final Goal goal;
  private final @Nullable EventProbabilities probabilities;
  private @Nullable Double drawsPerRun;
  private @Nullable Probes probes;
  private final Map<Class<?>, Object> kept = new HashMap<>();

  private Model(Problem problem, Goal goal) {
    this.problem = problem;
    this.goal = goal;
    probabilities = problem.ability(EventProbabilities.class).orElse(null);
    if (probabilities != null && probabilities.count() != problem.eventCount()) {
      throw new IllegalArgumentException(
          "the problem has "
              + problem.eventCount()
              + " events but states "
              + probabilities.count()
              + " probabilities");
    }
  }

  /** Puts a goal to a problem. */
  public static Model of(Problem problem, Goal goal) {
    return new Model(problem, goal);
  }

  /**
   * Leaves what a pilot has paid for to the findings. It replaces what was kept of the same class.
   */
  public synchronized void keep(Object learned) {
    kept.put(learned.getClass(), learned);
  }

  /**
   * What an estimator has {@linkplain #keep kept}. An estimator must not read it, or its digits
   * would depend on others'.
   */
  public synchronized <T> Optional<T> kept(Class<T> kind) {
    return Optional.ofNullable(kind.cast(kept.get(kind)));
  }

  /** The problem. */
  public Problem problem() {
    return problem;
  }

  /** The goal. */
  public Goal goal() {
    return goal;
  }

  /** A number that W is never above. */
  public int mostEvents() {
    int possible = problem.eventCount();
    if (probabilities != null && probabilities.allEqual()) {
      possible = probabilities.total() == 0 ? 0 : possible;
    } else if (probabilities != null) {
      EventProbabilities known = probabilities;
      possible = (int) IntStream.range(0, possible).filter(i -> known.get(i) > 0).count();
    }
    return Math.min(possible, problem.mostEvents());
  }

  /** Whether the goal is certain or impossible whatever happens. Such a model is never bound. */
  public Goal.Verdict verdict() {
    return problem.whyUnsimulated().isPresent()
        ? Goal.Verdict.OPEN
        : goal.verdict(problem.fewestEvents(), mostEvents());
  }

  /** The problem's costs, or a guess from the random numbers that it draws. */
  public Costs costs() {
    return problem
        .ability(Costs.class)
        .orElseGet(
            () -> {
              double run = 100 + 8 * drawsPerRun() + problem.eventCount();
              return Costs.of(run, run / 2);
            });
  }

  /**
   * The probability of each event.
   *
   * @throws NotApplicableException if the problem does not state them
   */
  public EventProbabilities probabilities() {
    if (probabilities == null) {
      throw new NotApplicableException(
          "needs the probability of each event, "
              + problem
                  .whyUncounted()
                  .map(why -> "but " + why)
                  .orElse("which this problem does not state")
              + "; use auto, raw, conditioning or importance");
    }
    if (probabilities.total() > 0 && probabilities.total() < Double.MIN_NORMAL) {
      throw new NotApplicableException(
          "the events' probabilities are too small for a double; use auto or exact");
    }
    return probabilities;
  }

  /**
   * The problem's probes: its own forcing, or else rejection.
   *
   * @throws NotApplicableException if neither is possible
   */
  public synchronized Probes probes() {
    if (probes == null) {
      probes = new Probes(this);
    }
    return probes;
  }

  /**
   * The problem's binary inputs, or else whether each of its first random numbers is below 1/2.
   *
   * @throws NotApplicableException if neither is possible
   */
  public BinaryInputs inputs() {
    return problem
        .ability(BinaryInputs.class)
        .orElseGet(
            () -> {
              requireIndependentRuns();
              return new FirstUniforms(
                  problem, (int) Math.min(Long.SIZE, Math.round(drawsPerRun())));
            });
  }

  /**
   * The goal as a set of states that populations can reach: binary inputs where those settle the
   * events, and otherwise {@linkplain #recordedSet recordings}.
   *
   * @throws NotApplicableException if the problem's runs cannot be replayed
   */
  public RareSet<?> rareSet() {
    requireIndependentRuns();
    return problem
        .ability(BinaryInputs.class)
        .filter(BinaryInputs::determineEvents)
        .<RareSet<?>>map(inputs -> RareSets.ofInputs(this, inputs))
        .orElseGet(this::recordedSet);
  }

  /**
   * The goal as a set of recorded random streams. If the problem has margins, the sharpest level is
   * a {@link MarginLevel}.
   *
   * @throws NotApplicableException if its runs cannot be replayed
   */
  public RareSet<Recording> recordedSet() {
    requireIndependentRuns();
    return RareSets.ofRecordings(this);
  }

  /**
   * For a method that needs them.
   *
   * @throws NotApplicableException if the runs come from a Markov chain
   */
  public void requireIndependentRuns() {
    if (problem.runsAreDependent()) {
      throw new NotApplicableException(
          "needs independent runs, and these come from a Markov chain; use raw, or an exact sampler");
    }
  }

  private synchronized double drawsPerRun() {
    if (drawsPerRun == null) {
      drawsPerRun = FirstUniforms.drawsPerRun(problem);
    }
    return drawsPerRun;
  }
}
