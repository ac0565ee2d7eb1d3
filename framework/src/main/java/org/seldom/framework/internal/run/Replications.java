package org.seldom.framework.internal.run;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seldom.framework.Estimate;
import org.seldom.framework.Estimation;
import org.seldom.framework.Stop;
import org.seldom.framework.StoppingRule;
import org.seldom.framework.internal.interval.AnswerRow;
import org.seldom.framework.internal.study.Settings;
import org.seldom.framework.internal.study.StudyStopping;

/** Makes one result out of a row of an estimator's replications. */
final class Replications {
  private final List<Job.Outcome> outcomes;
  private final List<AnswerRow> rows;
  private final AnswerRow pooled;
  private final boolean traced;

  Replications(List<Job.Outcome> outcomes, int row) {
    this.outcomes = outcomes;
    rows = outcomes.stream().map(outcome -> outcome.rows().get(row)).toList();
    pooled = AnswerRow.ofMean(rows);
    traced = row == 0;
  }

  AnswerRow pooled() {
    return pooled;
  }

  Estimation estimation(Task task) {
    Settings settings = task.settings();
    double confidence = settings.confidence();
    List<Estimate> replicates =
        settings.replications() == 1
            ? List.of()
            : rows.stream().map(row -> row.estimate(confidence)).toList();
    Map<Map<String, Object>, Long> choices =
        outcomes.stream()
            .collect(
                Collectors.groupingBy(
                    Job.Outcome::choices, LinkedHashMap::new, Collectors.counting()));
    return new Estimation(
        pooled.estimate(confidence),
        replicates,
        Collections.max(choices.entrySet(), Map.Entry.comparingByValue()).getKey(),
        stop(task),
        outcomes.stream().mapToDouble(Job.Outcome::seconds).sum(),
        outcomes.stream().mapToDouble(Job.Outcome::pilotSeconds).sum(),
        traced ? outcomes.get(0).trace() : List.of());
  }

  List<String> warnings(Task task, StoppingRule rule) {
    String name = task.estimator().name();
    Stop stop = stop(task);
    String remedy =
        (stop == Stop.PRECISION
                ? "ask for a finer precision"
                : stop == Stop.CALLS ? "allow more calls" : "make more runs")
            + (name.equals("auto") ? "" : " or use the estimator auto");
    List<String> warnings = pooled.warnings(task.settings().confidence(), remedy);
    if (pooled.evidence().isExact()) {
      return warnings;
    }
    if (task.settings().sobol() && task.chain()) {
      warnings.add("random points were used, because Sobol points would bias a Markov chain");
    }
    boolean unmet =
        rule instanceof StudyStopping own
            && own.precision() > 0
            && rows.stream()
                .anyMatch(row -> row.steers() && !own.isMet(row.estimate(own.confidence())));
    if (stop == Stop.INTERRUPTED) {
      warnings.add("interrupted, so this estimate is partial");
    } else if (stop == Stop.OUT_OF_REACH && rule.mostRuns() != Long.MAX_VALUE) {
      warnings.add(
          "stopped short of the runs asked for, because each run of splitting is a whole population; set a time-limit, or name splitting, to go on");
    } else if (unmet && stop == Stop.OUT_OF_REACH) {
      warnings.add(
          "stopped, because the precision would take more than a day; set runs or time-limit to go on"
              + (name.equals("auto") ? "" : ", or use the estimator auto"));
    } else if (unmet && stop != Stop.PRECISION && stop != Stop.RULE) {
      warnings.add(
          "the precision was not reached "
              + (stop == Stop.RUNS
                  ? "in these runs; raise runs"
                  : stop == Stop.CALLS
                      ? "in these calls; raise calls"
                      : "in time; raise time-limit"));
    }
    return warnings;
  }

  /** The least satisfying of the replications' reasons. */
  private Stop stop(Task task) {
    if (outcomes.size() < task.replications()) {
      return Stop.INTERRUPTED;
    }
    return Stream.of(
            Stop.INTERRUPTED,
            Stop.OUT_OF_REACH,
            Stop.TIME_LIMIT,
            Stop.CALLS,
            Stop.RUNS,
            Stop.PRECISION,
            Stop.RULE)
        .filter(reason -> outcomes.stream().anyMatch(outcome -> outcome.stop() == reason))
        .findFirst()
        .orElse(Stop.EXACT);
  }
}
