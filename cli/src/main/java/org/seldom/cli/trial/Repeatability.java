package org.seldom.cli.trial;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.seldom.cli.internal.questions.KnownQuestion;
import org.seldom.cli.internal.questions.Verdict;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.Estimate;
import org.seldom.framework.Result;
import org.seldom.samplers.Budget;

/** Checks that an estimator's digits follow from the seed, and from nothing else. */
final class Repeatability {
  /** A count of hits may be the same under two seeds, but hardly under all of these. */
  private static final int OTHER_SEEDS = 8;

  private static final int MOST_QUESTIONS = 8;

  /** Runs of about this time give the threads blocks to share. */
  private static final double SECONDS = 0.04;

  private Repeatability() {}

  /** Takes the quickest questions first, and gives the number that it checked. */
  static int check(Examiner examiner, List<Verdict> quickest, Budget budget) {
    int checked = 0;
    while (checked < Math.min(MOST_QUESTIONS, quickest.size())
        && (checked == 0 || budget.mayGoOn())) {
      check(examiner, quickest.get(checked++));
    }
    return checked;
  }

  private static void check(Examiner examiner, Verdict first) {
    KnownQuestion question = first.question();
    String keys =
        "runs: "
            + (long)
                Math.max(
                    16,
                    (double) first.estimate().runs() * Math.min(100, SECONDS / first.seconds()));
    Optional<Estimate> alone = estimate(examiner, question, keys, 1);
    if (alone.isEmpty()) {
      return;
    }
    if (!alone.equals(estimate(examiner, question, keys, 1))) {
      examiner.fail(
          "stream",
          question,
          keys,
          "one seed gave two results on one thread, so it draws outside the streams of its runs and its pilot, steers by the clock, or keeps state between studies");
    } else if (!alone.equals(estimate(examiner, question, keys, 3))) {
      examiner.fail(
          "threads",
          question,
          keys,
          "--threads 1 and --threads 3 gave different digits, so its workers share memory, or carry some from one block to the next");
    } else if (first.reached()
        && alone.get().variancePerRun() > 0
        && IntStream.rangeClosed(1, OTHER_SEEDS)
            .allMatch(
                more ->
                    alone.equals(
                        estimate(examiner, question.withSeed(question.seed() + more), keys, 1)))) {
      examiner.fail(
          "stream",
          question,
          keys,
          "every seed gave the same digits, so it draws from a generator of its own");
    }
  }

  private static Optional<Estimate> estimate(
      Examiner examiner, KnownQuestion question, String keys, int threads) {
    return examiner
        .ask(
            question,
            keys,
            binder -> binder.bind(BlockExecutor.class).toInstance(BlockExecutor.onThreads(threads)))
        .map(Result::estimate);
  }
}
