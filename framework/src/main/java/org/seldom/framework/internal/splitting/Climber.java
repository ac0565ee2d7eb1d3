package org.seldom.framework.internal.splitting;

import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.internal.replay.Law;
import org.seldom.framework.internal.replay.Level;
import org.seldom.framework.internal.replay.Move;
import org.seldom.framework.internal.replay.Space;

/**
 * Takes a population through the stages of an {@link Ascent}. Each stage starts chains from states
 * of the last, and every state that a chain visits is a candidate for the next, as in Dau and
 * Chopin, "Waste-free sequential Monte Carlo". For one thread.
 */
final class Climber<S> {
  private final Space<S> space;
  private final Level<S> level;
  private final Law<S> hottest;
  private final int[] ancestors;
  private Crowd<S> parents;
  private Crowd<S> offspring;
  private S current;
  private S proposed;
  private long runs;
  private List<Move<S>> kinds = List.of();

  // What is known of the current state, and how many steps it has lasted.
  private double currentLevel;
  private boolean survives;
  private int stay;

  Climber(Space<S> space, Level<S> level, Law<S> hottest, int chains) {
    this.space = space;
    this.level = level;
    this.hottest = hottest;
    ancestors = new int[chains];
    parents = new Crowd<>(space);
    offspring = new Crowd<>(space);
    current = space.newState();
    proposed = space.newState();
  }

  /** The runs made so far. */
  long runs() {
    return runs;
  }

  /** Makes the last stage's offspring the parents of the next. */
  void proceed() {
    Crowd<S> spent = parents;
    parents = offspring;
    offspring = spent;
  }

  /**
   * Runs a stage.
   *
   * @param next the stage to weigh the offspring for; if null, all are kept with their levels
   * @param tuner steers the moves, in a pilot; if null, they are the stage's own
   * @param first whether states are drawn afresh, there being no parents
   */
  Crowd<S> advance(
      Stage<S> stage,
      @Nullable Stage<S> next,
      Moves.@Nullable Tuner tuner,
      boolean first,
      RandomGenerator random) {
    offspring.clear();
    kinds = stage.law().moves();
    if (!first) {
      parents.pick(ancestors, random);
    }
    for (int chain = 0; chain < ancestors.length; chain++) {
      stay = 0;
      if (!first) {
        space.copy(parents.state(ancestors[chain]), current);
        run(current, random);
        look(next);
      }
      for (int step = 0; step < stage.length(); step++) {
        if (first ? draw(stage, random) : move(stage, tuner, random)) {
          keep(stage, next, chain);
          S spare = current;
          current = proposed;
          proposed = spare;
          look(next);
        }
        stay++;
      }
      keep(stage, next, chain);
    }
    return offspring;
  }

  private boolean draw(Stage<S> stage, RandomGenerator random) {
    stage.law().draw(random, proposed);
    run(proposed, random);
    return true;
  }

  private boolean move(Stage<S> stage, Moves.@Nullable Tuner tuner, RandomGenerator random) {
    Moves moves = tuner == null ? stage.moves() : tuner.moves();
    int kind = moves.draw(random);
    double jump = kinds.get(kind).apply(current, proposed, moves.reaches()[kind], random);
    boolean accepted = false;
    if (jump > 0) {
      run(proposed, random);
      accepted = level.isAbove(stage.floor());
    }
    if (tuner != null) {
      tuner.note(kind, accepted || jump == 0, jump);
    }
    return accepted;
  }

  private void run(S state, RandomGenerator random) {
    level.run(state, random);
    runs++;
  }

  private void look(@Nullable Stage<S> next) {
    stay = 0;
    currentLevel = next == null ? level.value() : 0;
    survives = next == null || level.isAbove(next.floor());
  }

  private void keep(Stage<S> stage, @Nullable Stage<S> next, int chain) {
    if (stay > 0 && survives) {
      double score = stage.heat() > 0 ? hottest.logRatio(current) : 0;
      double weight = next == null ? stay : stay * stage.weightFor(next, score);
      current = offspring.take(current, weight, currentLevel, score, chain);
    }
  }
}
