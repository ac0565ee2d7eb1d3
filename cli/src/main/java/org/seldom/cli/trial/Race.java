package org.seldom.cli.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.seldom.cli.internal.questions.KnownQuestion;
import org.seldom.cli.internal.questions.KnownQuestions;
import org.seldom.cli.internal.questions.TimeQuestions;
import org.seldom.cli.internal.questions.Verdict;
import org.seldom.framework.Result;
import org.seldom.samplers.Budget;

/**
 * How the estimator on trial and its two rivals fared on one question, each given the same short
 * time to reach the same precision.
 *
 * @param own empty if it does not apply
 */
record Race(
    KnownQuestion question, Optional<Verdict> own, Optional<Verdict> auto, Optional<Verdict> raw) {
  static final double SECONDS = 0.4;
  static final String KEYS = "precision: 10%\ntime-limit: " + SECONDS + "s";

  /** Each round asks about every type once, with answers down to ten to the minus one of these. */
  private static final double[] DEPTHS = {2, 30, 4, 12};

  /** Each round also has so many questions on models in time. */
  private static final int IN_TIME = 2;

  private static final int MOST_ROUNDS = 40;

  /** Plain runs cannot reach the precision in time on a smaller probability. */
  private static final double BEYOND_RAW = 1e-7;

  /** The first round is whole, whatever the time. */
  static List<Race> all(Examiner examiner, long seed, Budget budget) {
    int types = KnownQuestions.types().size() + IN_TIME;
    List<Race> races = new ArrayList<>();
    for (int index = 0;
        index < types * MOST_ROUNDS && (index < types || budget.mayGoOn());
        index++) {
      KnownQuestion question = question(seed, index / types, index % types);
      if (index == 0) {
        // Whoever went first would pay for the loading of classes.
        examiner.askRival("auto", question, KEYS);
      }
      Function<Result, Verdict> judged = result -> Verdict.of(question, result, SECONDS);
      Optional<Verdict> own = examiner.ask(question, KEYS).map(judged);
      races.add(
          new Race(
              question,
              own,
              own.flatMap(applies -> examiner.askRival("auto", question, KEYS)).map(judged),
              own.filter(applies -> Math.abs(question.answer()) > BEYOND_RAW)
                  .flatMap(applies -> examiner.askRival("raw", question, KEYS))
                  .map(judged)));
    }
    return races;
  }

  private static KnownQuestion question(long seed, int round, int turn) {
    int types = KnownQuestions.types().size();
    double deepest = DEPTHS[round % DEPTHS.length];
    if (turn >= types) {
      return TimeQuestions.get(
          seed, (3 * round + 4 * (turn - types) + (int) (seed & 7)), Math.min(deepest, 12));
    }
    // No study file can repeat a black box, so a mean takes its turn.
    return KnownQuestions.typeOf(turn).equals("black-box")
        ? KnownQuestions.mean(seed, round * types + turn)
        : KnownQuestions.get(seed, round * types + turn, deepest);
  }

  /** The time to the precision, pilot included; infinite if it was not reached. */
  static double seconds(Optional<Verdict> runner) {
    return runner.filter(Verdict::reached).map(Verdict::seconds).orElse(Double.POSITIVE_INFINITY);
  }

  double best() {
    return Math.min(seconds(own), Math.min(seconds(auto), seconds(raw)));
  }
}
