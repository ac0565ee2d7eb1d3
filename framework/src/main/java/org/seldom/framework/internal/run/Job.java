package org.seldom.framework.internal.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.Block;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.BlockRunner;
import org.seldom.framework.Checkpoints;
import org.seldom.framework.Estimate;
import org.seldom.framework.Interrupter;
import org.seldom.framework.JobState;
import org.seldom.framework.Progress;
import org.seldom.framework.ProgressListener;
import org.seldom.framework.Stop;
import org.seldom.framework.StoppingRule;
import org.seldom.framework.TracePoint;
import org.seldom.framework.Work;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.internal.interval.Evidence;
import org.seldom.framework.internal.interval.Tallies;
import org.seldom.framework.internal.study.StudyStopping;
import org.seldom.input.InputException;

/** Hands out a task's blocks, merges their tallies in order, and decides when to stop. */
public final class Job implements Work {
  /** What watches and steers the jobs of a study. */
  public record Supervision(
      StoppingRule rule,
      Interrupter interrupter,
      ProgressListener listener,
      Optional<Checkpoints> checkpoints) {}

  /** What a job ends with. */
  public record Outcome(
      Evidence evidence,
      List<String> warnings,
      Map<String, Object> choices,
      Stop stop,
      double seconds,
      double pilotSeconds,
      List<TracePoint> trace) {}

  private static final double PROGRESS_SECONDS = 0.1;
  private static final long FIRST_TRACED_RUNS = 128;

  private final Task task;
  private final Plan plan;
  private final long pilotLength;
  private final double pilotSeconds;
  private final Supervision supervision;
  private final StoppingRule rule;
  private final double secondsAllowed;
  private final Schedule schedule;
  private final Tallies tallies;
  private final List<TracePoint> trace = new ArrayList<>();
  private final Map<Long, double[]> delivered = new HashMap<>();
  private final Queue<Block> toIssue = new ArrayDeque<>();

  private long started = System.nanoTime();
  private long issuedRounds;
  private long issuedPerGroup;
  private long rounds;
  private long runsPerGroup;
  private List<Block> awaited = List.of();
  private boolean kept = true;
  private double seconds;
  private double lastProgress;
  private Tallies.@Nullable Reading reading;
  private volatile boolean hasRuns;
  private volatile @Nullable Stop stop;

  public Job(Task task, Plan plan, long pilotLength, double pilotSeconds, Supervision supervision) {
    this.task = task;
    this.plan = plan;
    this.pilotLength = pilotLength;
    this.pilotSeconds = pilotSeconds;
    this.supervision = supervision;
    rule = supervision.rule();
    // Preparation that could not be cut short must not leave the estimate without runs.
    secondsAllowed = Math.max(secondsAllowed(rule) - pilotSeconds, secondsAllowed(rule) / 4);
    schedule = Schedule.of(plan, task.sobol(), task.chain());
    tallies = new Tallies(plan, schedule.groups());
  }

  public static double secondsAllowed(StoppingRule rule) {
    return rule.timeLimit()
        .map(limit -> (double) limit.getSeconds() + limit.getNano() / 1e9)
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Runs to the end, from saved work if there is some. Empty if interrupted before any run. */
  public Optional<Outcome> run(BlockExecutor executor, Optional<JobState> saved) {
    saved.ifPresent(this::restore);
    awaited = schedule.round(rounds, runsPerGroup, rule.mostRuns());
    try {
      if (!isFinished()) {
        executor.execute(this);
      }
    } finally {
      keepState();
    }
    if (stop == null) {
      throw new IllegalStateException("the executor returned before its work was finished");
    }
    if (!hasRuns) {
      return Optional.empty();
    }
    tracePoint();
    return Optional.of(
        new Outcome(
            read().evidence(),
            read().warnings(),
            plan.choices(),
            stop,
            seconds,
            pilotSeconds,
            List.copyOf(trace)));
  }

  @Override
  public Ticket ticket() {
    return new Ticket(task.id(), pilotLength);
  }

  @Override
  public double runCost() {
    return plan.runCost();
  }

  @Override
  public synchronized Optional<Block> nextBlock() {
    if (isFinished()) {
      return Optional.empty();
    }
    if (toIssue.isEmpty()) {
      toIssue.addAll(schedule.round(issuedRounds++, issuedPerGroup, rule.mostRuns()));
      issuedPerGroup += toIssue.isEmpty() ? 0 : schedule.blockSize(issuedPerGroup);
    }
    return Optional.ofNullable(toIssue.poll());
  }

  @Override
  public BlockRunner newBlockRunner() {
    return task.newBlockRunner(plan, () -> !isFinished());
  }

  @Override
  public synchronized void deliver(Block block, double[] tally) {
    // A block is cut short only after the stop is set, so no partial tally gets past this.
    if (stop == null) {
      delivered.put(block.index(), tally);
    }
    while (stop == null && awaitedHaveCome()) {
      mergeRound();
      review();
    }
  }

  @Override
  public boolean isFinished() {
    if (stop == null && supervision.interrupter().isInterrupted()) {
      end(Stop.INTERRUPTED);
    } else if (stop == null && hasRuns && elapsed() >= secondsAllowed) {
      end(Stop.TIME_LIMIT);
    }
    return stop != null;
  }

  @Override
  public void abort() {
    end(Stop.INTERRUPTED);
  }

  private synchronized void end(Stop reason) {
    if (stop == null) {
      stop = reason;
    }
  }

  private boolean awaitedHaveCome() {
    for (int i = awaited.size() - 1; i >= 0; i--) {
      if (!delivered.containsKey(awaited.get(i).index())) {
        return false;
      }
    }
    return true;
  }

  private void mergeRound() {
    int size = schedule.blockSize(runsPerGroup);
    boolean whole =
        awaited.size() == schedule.groups() && awaited.get(awaited.size() - 1).runs() == size;
    if (!whole) {
      // A study with more runs would make this round whole, so it goes on from before it.
      keepState();
    }
    for (Block block : awaited) {
      tallies.add(
          block.group(), block.runs(), Objects.requireNonNull(delivered.remove(block.index())));
    }
    rounds++;
    runsPerGroup += size;
    awaited = schedule.round(rounds, runsPerGroup, rule.mostRuns());
    kept = !whole;
    reading = null;
    seconds = elapsed();
    hasRuns = true;
  }

  private void review() {
    if (tallies.runs()
        >= (trace.isEmpty() ? FIRST_TRACED_RUNS : 2 * trace.get(trace.size() - 1).runs())) {
      tracePoint();
    }
    reasonToStop().ifPresent(this::end);
    if (supervision.checkpoints().filter(Checkpoints::isDue).isPresent()) {
      keepState();
    }
    if (seconds - lastProgress >= PROGRESS_SECONDS) {
      lastProgress = seconds;
      supervision
          .listener()
          .advanced(
              new Progress(
                  task.id(),
                  task.target(),
                  task.estimator().name(),
                  estimate(),
                  seconds,
                  shareDone()));
    }
  }

  private Optional<Stop> reasonToStop() {
    if (tallies.runs() >= rule.mostRuns()) {
      return Optional.of(Stop.RUNS);
    }
    StudyStopping own = rule instanceof StudyStopping stopping ? stopping : null;
    if (rounds == 1 && rule.mostRuns() == Long.MAX_VALUE && read().evidence().isExact()) {
      return Optional.of(Stop.EXACT);
    }
    if (own != null && own.precision() == 0) {
      return Optional.empty();
    }
    Estimate soFar = estimate();
    if (rule.isMet(soFar)) {
      return Optional.of(Stop.PRECISION);
    }
    return own != null && own.isOutOfReach(soFar, plan.runCost())
        ? Optional.of(Stop.OUT_OF_REACH)
        : Optional.empty();
  }

  private double shareDone() {
    double share =
        Math.max((double) tallies.runs() / (double) rule.mostRuns(), seconds / secondsAllowed);
    if (rule instanceof StudyStopping own && own.precision() > 0) {
      share = Math.max(share, Math.pow(own.precision() / own.precisionOf(estimate()), 2));
    }
    return Math.min(1, share);
  }

  private void tracePoint() {
    if (trace.isEmpty() || trace.get(trace.size() - 1).runs() < tallies.runs()) {
      Estimate soFar = estimate();
      trace.add(new TracePoint(soFar.runs(), seconds, soFar.value(), soFar.standardError()));
    }
  }

  private synchronized void keepState() {
    if (!kept && supervision.checkpoints().isPresent()) {
      kept = true;
      supervision
          .checkpoints()
          .get()
          .keep(
              task.id(),
              new JobState(
                  pilotLength,
                  rounds,
                  runsPerGroup,
                  tallies.copyOfSums(),
                  seconds,
                  estimate(),
                  List.copyOf(trace)));
    }
  }

  private void restore(JobState state) {
    double[][] saved = state.tallies();
    boolean fits =
        saved.length == schedule.groups()
            && Arrays.stream(saved).allMatch(sums -> sums.length == plan.sumCount());
    for (int group = 0; fits && group < saved.length; group++) {
      tallies.add(group, state.runsPerGroup(), saved[group]);
    }
    if (!fits
        || Math.abs(estimate().value() - state.estimate().value())
            > 1e-9 * Math.abs(state.estimate().value())) {
      throw new InputException(
          "the saved work of "
              + task.estimator().name()
              + " for "
              + task.target()
              + " was made by a different estimator or problem; run with a new checkpoint file");
    }
    rounds = state.rounds();
    issuedRounds = rounds;
    runsPerGroup = state.runsPerGroup();
    issuedPerGroup = runsPerGroup;
    seconds = state.seconds();
    started -= (long) (seconds * 1e9);
    trace.addAll(state.trace());
    hasRuns = true;
    reasonToStop().ifPresent(this::end);
  }

  private Tallies.Reading read() {
    if (reading == null) {
      reading = tallies.read(task.chain());
    }
    return reading;
  }

  private Estimate estimate() {
    return read().evidence().estimate(task.settings().confidence());
  }

  private double elapsed() {
    return (double) (System.nanoTime() - started) / 1e9;
  }
}
