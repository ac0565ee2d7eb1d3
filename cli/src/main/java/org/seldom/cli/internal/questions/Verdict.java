package org.seldom.cli.internal.questions;

import org.seldom.framework.Estimate;
import org.seldom.framework.Estimation;
import org.seldom.framework.Result;
import org.seldom.framework.Stop;
import org.seldom.framework.internal.results.WholeAnswer;

/**
 * How one estimate of a question fared.
 *
 * @param estimator its name; for {@code auto}, with what it chose
 * @param reached whether it got to the precision within the time limit, its pilot included
 */
public record Verdict(
    KnownQuestion question,
    String estimator,
    Estimate estimate,
    double seconds,
    double pilotSeconds,
    boolean reached) {

  public static Verdict of(KnownQuestion question, Result result, double secondsAllowed) {
    Estimation estimation = result.estimation().orElseThrow();
    Object chosen = estimation.choices().get("chosen");
    double seconds = estimation.seconds() + estimation.pilotSeconds();
    boolean precise = estimation.stop() == Stop.PRECISION || estimation.estimate().isExact();
    return new Verdict(
        question,
        result.estimator() + (chosen == null ? "" : ": " + chosen),
        WholeAnswer.figure(result),
        seconds,
        estimation.pilotSeconds(),
        precise && seconds <= secondsAllowed);
  }

  /** Which kind of whole answer it is. */
  public String kind() {
    String row = question.target();
    return row.contains(" of ")
        ? row.substring(0, row.indexOf(' '))
        : row.equals("W > 0") ? "solve" : "law";
  }

  public String basis() {
    return estimate.basis().toString();
  }

  /** The estimate's distance from the answer, in lengths of the interval's side that faces it. */
  public double miss() {
    double answer = question.answer();
    double value = Math.min(estimate.high(), Math.max(estimate.low(), estimate.value()));
    double distance = Math.abs(answer - value) - question.tolerance() * Math.abs(answer);
    return distance <= 0
        ? 0
        : distance / (answer > value ? estimate.high() - value : value - estimate.low());
  }

  public boolean holds() {
    return miss() <= 1;
  }

  public String describe() {
    return "#%d %s, %s: %s (%s) gave %.3g in [%.3g, %.3g] for %.3g; off by %.2f half-widths, %,d runs, %.2f s"
        .formatted(
            question.index(),
            question.type(),
            question.target(),
            estimator,
            basis(),
            estimate.value(),
            estimate.low(),
            estimate.high(),
            question.answer(),
            miss(),
            estimate.runs(),
            seconds);
  }
}
