package org.seldom.framework.internal.run;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.Block;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.BlockRunner;
import org.seldom.framework.Estimate;
import org.seldom.framework.Progress;
import org.seldom.framework.ProgressListener;
import org.seldom.framework.Stop;
import org.seldom.framework.StoppingRule;
import org.seldom.framework.TracePoint;
import org.seldom.framework.Work;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.TinyUnit;
import org.seldom.framework.internal.checkpoint.JobStore;
import org.seldom.framework.internal.checkpoint.Snapshot;
import org.seldom.framework.internal.interval.AnswerRow;
import org.seldom.framework.internal.interval.Earlier;
import org.seldom.framework.internal.interval.Tallies;
import org.seldom.framework.internal.study.StudyStopping;
import org.seldom.samplers.Budget;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands out a task's blocks, merges their tallies in order, and decides when to stop. */
final class Job implements Work {
  /** What watches and steers the jobs of a study. */
  record Supervision(StoppingRule rule, Budget study, ProgressListener listener, JobStore store) {}

  /** A bound estimator, and the pilot that it took. */
  record Binding(Plan plan, long pilotLength, double pilotSeconds, double setUpSeconds) {}

  /** What a job ends with. The trace is the first row's. */
  record Outcome(
      List<AnswerRow> rows,
      Map<String, Object> choices,
      Optional<TinyUnit> unit,
      Stop stop,
      double seconds,
      double pilotSeconds,
      List<TracePoint> trace) {}

  private static final Logger LOG = LoggerFactory.getLogger(Job.class);
  private static final double PROGRESS_SECONDS = 0.1;
  private static final long FIRST_TRACED_RUNS = 128;
  private static final double FIRST_TRACED_WORK = 1e9;

  /** The nominal work for the one end of an interval that can never have the precision. */
  private static final double WORK_WITHOUT_END = 3e8;

  private final Task task;
  private final Plan plan;
  private final Binding binding;
  private final Supervision supervision;
  private final StoppingRule rule;
  private final Schedule schedule;
  private final Tallies tallies;
  private final List<TracePoint> trace = new ArrayList<>();
  private final Map<Long, double[]> delivered = new HashMap<>();
  private final Queue<Block> toIssue = new ArrayDeque<>();

  /** What saved runs under another plan showed, by row, and how many they were. */
  private Map<String, Earlier> earlier = Map.of();

  private long earlierRuns;

  /** The limits on the runs in the tallies. */
  private long mostRuns;

  private double secondsAllowed;

  private long started = System.nanoTime();
  private long issuedRounds;
  private long issuedPerGroup;
  private long rounds;
  private long runsPerGroup;
  private List<Block> awaited = List.of();
  private boolean kept = true;
  private double seconds;
  private double lastProgress;
  private @Nullable List<AnswerRow> ownRows;
  private volatile boolean hasRuns;
  private volatile @Nullable Stop stop;

  Job(Task task, Binding binding, Supervision supervision) {
    this.task = task;
    this.binding = binding;
    this.supervision = supervision;
    plan = binding.plan();
    rule = supervision.rule();
    mostRuns = rule.mostRuns();
    secondsAllowed = secondsLeft(rule, binding.setUpSeconds() + binding.pilotSeconds());
    schedule = task.schedule(plan);
    tallies = new Tallies(plan, schedule.groups());
  }

  /** Preparation that could not be cut short must not leave an estimate without runs. */
  static double secondsLeft(StoppingRule rule, double spent) {
    return Math.max(secondsAllowed(rule) - spent, secondsAllowed(rule) / 4);
  }

  static double secondsAllowed(StoppingRule rule) {
    return rule.timeLimit()
        .map(limit -> (double) limit.getSeconds() + limit.getNano() / 1e9)
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Runs to the end. Empty if interrupted before any run. */
  Optional<Outcome> run(BlockExecutor executor) {
    awaited = schedule.round(rounds, runsPerGroup, mostRuns);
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
    if (!hasRuns && (earlier.isEmpty() || stop == Stop.INTERRUPTED)) {
      return Optional.empty();
    }
    tracePoint();
    LOG.debug("{} stopped for {} after {} s, at {}", task, stop, seconds, estimate());
    return Optional.of(
        new Outcome(
            List.copyOf(rows()),
            plan.choices(),
            plan.trait(TinyUnit.class),
            stop,
            seconds,
            binding.pilotSeconds(),
            List.copyOf(trace)));
  }

  @Override
  public Ticket ticket() {
    return new Ticket(task.id(), binding.pilotLength(), earlierRuns, task.trial().value());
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
      toIssue.addAll(schedule.round(issuedRounds++, issuedPerGroup, mostRuns));
      issuedPerGroup += toIssue.isEmpty() ? 0 : schedule.blockSize(issuedPerGroup);
    }
    return Optional.ofNullable(toIssue.poll());
  }

  @Override
  public BlockRunner newBlockRunner() {
    return task.newBlockRunner(plan, earlierRuns, () -> !isFinished());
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
    if (stop == null && !supervision.study().mayGoOn()) {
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

  boolean wasInterrupted() {
    return isFinished() && !supervision.study().mayGoOn();
  }

  synchronized void end(Stop reason) {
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
    awaited = schedule.round(rounds, runsPerGroup, mostRuns);
    kept = !whole;
    ownRows = null;
    seconds = elapsed();
    hasRuns = true;
  }

  private void review() {
    long traced = trace.isEmpty() ? 0 : trace.get(trace.size() - 1).runs();
    // A resume repeats the runs up to the first point, so costly ones reach that sooner.
    double first = Math.min(FIRST_TRACED_RUNS, Math.max(2, FIRST_TRACED_WORK / plan.runCost()));
    if ((double) (earlierRuns + tallies.runs()) >= Math.max(first, 2.0 * (double) traced)) {
      tracePoint();
    }
    reasonToStop().ifPresent(this::end);
    if (supervision.store().isDue()) {
      keepState();
    }
    if (seconds - lastProgress >= PROGRESS_SECONDS) {
      lastProgress = seconds;
      AnswerRow row = leastPrecise();
      supervision
          .listener()
          .advanced(
              new Progress(
                  task.about(row.target()).id(),
                  row.name(),
                  task.estimator().name(),
                  estimate(row),
                  seconds,
                  shareDone(estimate(row))));
    }
  }

  private Optional<Stop> reasonToStop() {
    if (tallies.runs() >= mostRuns) {
      return Optional.of(Stop.RUNS);
    }
    StudyStopping own = rule instanceof StudyStopping stopping ? stopping : null;
    if (own != null
        && task.gotPopulationsUnasked(plan)
        && own.hasEnoughPopulations(tallies.runs(), plan.runCost())) {
      return Optional.of(Stop.OUT_OF_REACH);
    }
    if (rounds == 1
        && mostRuns == Long.MAX_VALUE
        && ownRows().stream().allMatch(row -> row.evidence().isExact())) {
      return Optional.of(Stop.EXACT);
    }
    if (own != null && own.precision() == 0) {
      return Optional.empty();
    }
    // Saved runs that the new ones contradict keep the interval wide for ever.
    if (meetRule(rows()) || (!earlier.isEmpty() && meetRule(ownRows()))) {
      if (rows().stream().noneMatch(row -> row.form().use() == AnswerRow.Use.OPEN)) {
        return Optional.of(ruleMet());
      }
      return Optional.of(Stop.OUT_OF_REACH)
          .filter(reason -> (double) tallies.runs() * plan.runCost() > WORK_WITHOUT_END);
    }
    return own != null
            && own.isOutOfReach(
                (double) tallies.runs() * plan.runCost(), () -> estimate(leastPrecise()))
        ? Optional.of(Stop.OUT_OF_REACH)
        : Optional.empty();
  }

  private boolean meetRule(List<AnswerRow> rows) {
    return Lists.reverse(rows).stream().allMatch(row -> !row.steers() || rule.isMet(estimate(row)));
  }

  private AnswerRow leastPrecise() {
    return Collections.max(
        rows(),
        Comparator.comparingDouble(
            row -> row.steers() ? task.settings().stopping().precisionOf(estimate(row)) : 0));
  }

  private double shareDone(Estimate soFar) {
    double share = Math.max((double) tallies.runs() / (double) mostRuns, seconds / secondsAllowed);
    if (rule instanceof StudyStopping own && own.precision() > 0) {
      share = Math.max(share, Math.pow(own.precision() / own.precisionOf(soFar), 2));
    }
    return Math.min(1, share);
  }

  private void tracePoint() {
    Estimate soFar = estimate();
    if (trace.isEmpty() || trace.get(trace.size() - 1).runs() < soFar.runs()) {
      trace.add(new TracePoint(soFar.runs(), seconds, soFar.value(), soFar.standardError()));
    }
  }

  private synchronized void keepState() {
    if (!kept && !supervision.store().equals(JobStore.NONE)) {
      kept = true;
      Map<String, Estimate> estimates = new LinkedHashMap<>();
      rows().forEach(row -> estimates.put(row.key(), estimate(row)));
      supervision
          .store()
          .save(
              task.id(),
              task.trial().name(),
              new Snapshot(
                  binding.pilotLength(),
                  rounds,
                  runsPerGroup,
                  tallies.copyOfSums(),
                  seconds,
                  estimates,
                  List.copyOf(trace),
                  earlier,
                  Snapshot.Origin.THIS_VERSION));
    }
  }

  /** Goes on from saved tallies that {@linkplain Resumption#fits fit} the plan. */
  void restore(Snapshot saved) {
    LOG.debug("{} goes on from {} saved runs", task, saved.estimate().runs());
    follow(saved, saved.earlier());
    for (int group = 0; group < schedule.groups(); group++) {
      tallies.add(group, saved.runsPerGroup(), saved.tallies()[group]);
    }
    rounds = saved.rounds();
    issuedRounds = rounds;
    runsPerGroup = saved.runsPerGroup();
    issuedPerGroup = runsPerGroup;
    hasRuns = true;
    reasonToStop().ifPresent(this::end);
  }

  /** Keeps the estimates of saved tallies that do not fit, to combine them with new runs. */
  void carryOver(Snapshot saved) {
    LOG.debug(
        "{} cannot use the saved tallies, and keeps their estimate {}", task, saved.estimate());
    follow(saved, Resumption.estimates(task, saved));
    if (mostRuns <= 0 && task.group().isLaw()) {
      // The rows of a law are read from a tally.
      mostRuns = 1;
    } else if (mostRuns <= 0) {
      end(Stop.RUNS);
    } else if (!task.group().isLaw() && !needsCheck() && !earlier.isEmpty() && meetRule(rows())) {
      // One more round would send a search for a solution to other values, which have no saved
      // work.
      end(ruleMet());
    }
  }

  private Stop ruleMet() {
    return rule instanceof StudyStopping own && own.enough().isEmpty() ? Stop.PRECISION : Stop.RULE;
  }

  private boolean needsCheck() {
    return !earlier.values().stream().allMatch(Earlier::trusted)
        || (!earlier.isEmpty() && earlier.size() < task.group().targets().size());
  }

  private void follow(Snapshot saved, Map<String, Earlier> estimates) {
    earlier = estimates;
    earlierRuns =
        estimates.values().stream().mapToLong(one -> one.estimate().runs()).max().orElse(0);
    seconds = saved.seconds();
    started -= (long) (seconds * 1e9);
    trace.addAll(saved.trace());
    // New runs get a quarter of the limits where there is a saved estimate to check.
    boolean checking = needsCheck();
    if (mostRuns != Long.MAX_VALUE) {
      mostRuns =
          checking && earlierRuns > mostRuns / 4 * 3
              ? Math.max(1, mostRuns / 4)
              : mostRuns - earlierRuns;
    }
    if (checking && saved.earlier().isEmpty()) {
      secondsAllowed = Math.max(secondsAllowed, seconds + secondsAllowed / 4);
    }
  }

  /** What the runs in the tallies show. */
  private List<AnswerRow> ownRows() {
    if (ownRows == null) {
      ownRows = task.read(plan, tallies);
    }
    return ownRows;
  }

  /** What all runs show. */
  private List<AnswerRow> rows() {
    double confidence = task.settings().confidence();
    if (!hasRuns) {
      return task.group().targets().stream()
          .map(
              target ->
                  Objects.requireNonNull(earlier.get(AnswerRow.key(task.name(target))))
                      .alone(target, task.name(target), confidence))
          .toList();
    }
    return earlier.isEmpty()
        ? ownRows()
        : ownRows().stream()
            .map(
                row ->
                    earlier.containsKey(row.key())
                        ? earlier.get(row.key()).addTo(row, confidence)
                        : row)
            .toList();
  }

  private Estimate estimate() {
    return estimate(rows().get(0));
  }

  private Estimate estimate(AnswerRow row) {
    return row.estimate(task.settings().confidence());
  }

  private double elapsed() {
    return (double) (System.nanoTime() - started) / 1e9;
  }
}
