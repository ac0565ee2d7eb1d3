package org.seldom.framework.internal.run;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.seldom.framework.Block;
import org.seldom.framework.BlockRunner;
import org.seldom.framework.StoppingRule;
import org.seldom.framework.TracePoint;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.internal.checkpoint.Snapshot;
import org.seldom.framework.internal.interval.AnswerRow;
import org.seldom.framework.internal.interval.Earlier;
import org.seldom.framework.internal.interval.Tallies;
import org.seldom.input.InputException;

/**
 * Decides what a job can do with saved work: go on from its tallies, or keep only its estimates.
 */
final class Resumption {
  /** Nominal nanoseconds to spend on repeating saved runs, beyond the first traced ones. */
  private static final double REPLAY_WORK = 2e7;

  private static final double SHORT_SECONDS = 1;

  /** In the first release, these could give a tight interval around a wrong number. */
  private static final Set<String> DOUBTED =
      Set.of("auto", "importance", "tailored", "fitted-stein");

  private Resumption() {}

  /**
   * Whether a short job, whose pilot was short too, must now go further. It then starts again, and
   * gives the digits of a study that asked for more from the first.
   */
  static boolean isOutgrown(Snapshot saved, StoppingRule rule) {
    return saved.origin() == Snapshot.Origin.THIS_VERSION
        && saved.pilotLength() != PilotGate.UNCUT
        && saved.earlier().isEmpty()
        && saved.seconds() < SHORT_SECONDS
        && saved.estimate().runs() < rule.mostRuns()
        && !rule.isMet(saved.estimate());
  }

  /**
   * Whether the saved tallies are ones that this plan would have made.
   *
   * @throws InputException if they were made of another problem
   */
  static boolean fits(Task task, Plan plan, Snapshot saved) {
    boolean own = saved.origin() == Snapshot.Origin.THIS_VERSION;
    boolean hasShape = hasShape(task, plan, saved);
    if (!saved.earlier().isEmpty()) {
      return own && hasShape;
    }
    if (hasShape && replays(task, plan, saved)) {
      return true;
    }
    // Users may change their own estimators. A built-in one changes only with its problem.
    if (own && (hasShape || task.hasBuiltInEstimator())) {
      throw new InputException(
          "the checkpoint's first runs of %s come out otherwise now, so problem '%s' or a service injected into it has changed; restore that, or start a new checkpoint"
              .formatted(task, task.scenario().problemName()));
    }
    return false;
  }

  /** Whether the plan reads the saved estimate from them. */
  private static boolean hasShape(Task task, Plan plan, Snapshot saved) {
    Schedule schedule = task.schedule(plan);
    double[][] sums = saved.tallies();
    if (sums.length != schedule.groups()
        || Arrays.stream(sums).anyMatch(group -> group.length != plan.sumCount())) {
      return false;
    }
    if (!saved.earlier().isEmpty()) {
      return true;
    }
    Tallies tallies = new Tallies(plan, sums.length);
    for (int group = 0; group < sums.length; group++) {
      tallies.add(group, saved.runsPerGroup(), sums[group]);
    }
    // The first row of a law may be certain, and so show nothing of its plan.
    return (saved.origin() == Snapshot.Origin.THIS_VERSION || !task.group().isLaw())
        && shows(task, plan, tallies, saved.estimate().value());
  }

  /**
   * Another pilot, or another injected service, can give tallies of the same shape. Its first runs
   * then come out otherwise.
   */
  private static boolean replays(Task task, Plan plan, Snapshot saved) {
    Schedule schedule = task.schedule(plan);
    TracePoint goal = new TracePoint(saved.estimate().runs(), 0, saved.estimate().value(), 0);
    for (int i = saved.trace().size() - 1;
        i >= 0 && (double) goal.runs() * plan.runCost() > REPLAY_WORK;
        i--) {
      goal = saved.trace().get(i);
    }
    Tallies tallies = new Tallies(plan, schedule.groups());
    BlockRunner runner = task.newBlockRunner(plan, 0, () -> true);
    for (long round = 0; tallies.runs() < goal.runs(); round++) {
      for (Block block : schedule.round(round, tallies.runs() / schedule.groups(), goal.runs())) {
        tallies.add(block.group(), block.runs(), runner.run(block));
      }
    }
    return shows(task, plan, tallies, goal.estimate());
  }

  private static boolean shows(Task task, Plan plan, Tallies tallies, double estimate) {
    try {
      double value = task.read(plan, tallies).get(0).estimate(task.settings().confidence()).value();
      return Math.abs(value - estimate) <= 1e-9 * Math.abs(estimate);
    } catch (RuntimeException notThisPlansSums) {
      return false;
    }
  }

  /** The saved estimates by row, to be combined with new runs. */
  static Map<String, Earlier> estimates(Task task, Snapshot saved) {
    boolean trusted =
        saved.origin() != Snapshot.Origin.UNKNOWN || !DOUBTED.contains(task.estimator().name());
    String first = AnswerRow.key(task.name(task.group().targets().get(0)));
    Map<String, Earlier> earlier = new LinkedHashMap<>();
    saved
        .estimates()
        .forEach(
            (row, estimate) ->
                earlier.put(row.isEmpty() ? first : row, new Earlier(estimate, trusted)));
    return earlier;
  }
}
