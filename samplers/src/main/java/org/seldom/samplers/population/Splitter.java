package org.seldom.samplers.population;

import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.seldom.samplers.states.Kernel;
import org.seldom.samplers.states.StateLaw;
import org.seldom.samplers.states.StateSpace;

/**
 * Takes a population through the stages of splitting. Each stage starts Markov chains from states
 * of the last, and every state that a chain visits is a candidate for the next, as in Dau and
 * Chopin, "Waste-free sequential Monte Carlo". For one thread.
 *
 * <p>A pilot calls {@link #tune} for each floor, and {@link Population#keepAbove} between them.
 * Later populations {@link #run} the stages that it got. The product of their shares kept is then
 * unbiased.
 */
public final class Splitter<S> {
  private final StateSpace<S> space;
  private final Level<S> level;
  private final StateLaw<S> firstLaw;
  private final int[] ancestors;
  private Population<S> parents;
  private Population<S> offspring;
  private S current;
  private S proposed;
  private List<Kernel<S>> kernels = List.of();
  private @Nullable Stage<S> next;
  private Route.@Nullable Observer<S> leaving;
  final KernelMix.Tuner tuner;

  /** The runs made so far. */
  long runs;

  // What is known of the current state, and how many steps it has lasted.
  private double currentLevel;
  private boolean survives;
  private int stay;

  /** Runs so many chains at each stage, by the set's sharpest level. */
  public Splitter(RareSet<S> set, int chains) {
    this(set, set.space().law(), chains);
  }

  Splitter(RareSet<S> set, StateLaw<S> firstLaw, int chains) {
    this.firstLaw = firstLaw;
    space = set.space();
    level = set.newLevel();
    tuner = new KernelMix.Tuner(firstLaw.kernels().size());
    ancestors = new int[chains];
    parents = new Population<>(space);
    offspring = new Population<>(space);
    current = space.newState();
    proposed = space.newState();
  }

  /**
   * Runs a stage while adapting the kernels to it, which gives a slight bias.
   *
   * @param floor −∞ to draw a new population; else the last one must have been kept above it
   * @param steps the moves, or draws, of each chain
   */
  public Stage<S> tune(double floor, int steps, RandomGenerator random) {
    Stage<S> stage = new Stage<>(firstLaw, 0, 0, floor, steps, tuner.mix());
    proceed();
    advance(stage, null, null, random);
    return stage.moving(steps, tuner.snapshot());
  }

  /** Runs a stage as it was tuned. */
  public Population<S> run(Stage<S> stage, RandomGenerator random) {
    proceed();
    return advance(stage, null, null, random);
  }

  /** The states of the last stage. */
  public Population<S> population() {
    return offspring;
  }

  /** Makes the last stage's offspring the parents of the next. */
  void proceed() {
    Population<S> spent = parents;
    parents = offspring;
    offspring = spent;
  }

  /**
   * Runs a stage from the parents. If it has the tuner's own mix, that is adapted meanwhile.
   *
   * @param following the stage to weigh the offspring for; if null, all are kept with their levels
   * @param observer hears of the states that are not kept, with their steps as their weight
   */
  Population<S> advance(
      Stage<S> stage,
      @Nullable Stage<S> following,
      Route.@Nullable Observer<S> observer,
      RandomGenerator random) {
    next = following;
    leaving = observer;
    kernels = stage.law.kernels();
    offspring.clear();
    boolean first = stage.floor == Double.NEGATIVE_INFINITY;
    if (!first) {
      if (parents.total() == 0) {
        throw new IllegalStateException(
            "no state is left to go on from; end the population when none is kept");
      }
      parents.pick(ancestors, random);
    }
    for (int chain = 0; chain < ancestors.length; chain++) {
      stay = 0;
      if (!first) {
        space.copy(parents.state(ancestors[chain]), current);
        evaluate(current, random);
        look();
      }
      for (int step = 0; step < stage.length; step++) {
        if (first ? draw(stage, random) : move(stage, random)) {
          keep(stage, chain);
          S spare = current;
          current = proposed;
          proposed = spare;
          look();
        }
        stay++;
      }
      keep(stage, chain);
    }
    return offspring;
  }

  private boolean draw(Stage<S> stage, RandomGenerator random) {
    stage.law.draw(random, proposed);
    evaluate(proposed, random);
    return true;
  }

  private boolean move(Stage<S> stage, RandomGenerator random) {
    int kind = stage.mix.draw(random);
    double jump = kernels.get(kind).apply(current, proposed, stage.mix.reaches()[kind], random);
    boolean accepted = false;
    if (jump > 0) {
      evaluate(proposed, random);
      accepted = level.isAbove(stage.floor);
    }
    if (tuner.steers(stage.mix)) {
      tuner.note(kind, accepted || jump == 0, jump);
    }
    return accepted;
  }

  private void evaluate(S state, RandomGenerator random) {
    level.run(state, random);
    runs++;
  }

  private void look() {
    stay = 0;
    survives = next == null || level.isAbove(next.floor);
    currentLevel = next == null || (leaving != null && !survives) ? level.value() : 0;
  }

  private void keep(Stage<S> stage, int chain) {
    if (stay > 0 && survives) {
      double score = stage.power > 0 ? firstLaw.logRatio(current) : 0;
      double weight = next == null ? stay : stay * stage.weightFor(next, score);
      current = offspring.take(current, weight, currentLevel, score, chain);
    } else if (stay > 0 && leaving != null) {
      leaving.left(currentLevel, stay);
    }
  }
}
