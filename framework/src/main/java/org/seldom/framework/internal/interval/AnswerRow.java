package org.seldom.framework.internal.interval;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.seldom.framework.Estimate;
import org.seldom.framework.Measure;
import org.seldom.framework.estimator.Basis;
import org.seldom.samplers.Normals;

/**
 * One answer that a job's tallies show.
 *
 * @param target the place in the study of the target that asks for it
 * @param name how results spell it
 * @param warnings the estimator's own
 */
public record AnswerRow(
    int target, String name, Evidence evidence, List<String> warnings, Form form) {
  private static final double LEAST_SPARE = 1e-12;

  /** What a row is for. */
  public enum Use {
    /** It is shown, and the job goes on until it has the precision. */
    STEERING,
    SHOWN,

    /** It is shown, but its interval lacks an end however many runs are made. */
    OPEN,

    /** It must reach the precision, for the sake of rows that are shown. */
    HIDDEN,
    /** It lies beyond the expected end of a curve, and is shown only if the runs find it. */
    SPARE
  }

  /**
   * How a row's evidence becomes its estimate.
   *
   * @param lowest the least that the answer can be
   * @param slackBelow by how much the interval is widened below, for what no runs can narrow
   */
  public record Form(
      Optional<Measure> measure,
      Use use,
      double lowest,
      double highest,
      double slackBelow,
      double slackAbove) {
    private static final Form PROBABILITY = new Form(Optional.empty(), Use.STEERING, 0, 1, 0, 0);
  }

  /** A probability that stands by itself. */
  public AnswerRow(int target, String name, Evidence evidence, List<String> warnings) {
    this(target, name, evidence, warnings, Form.PROBABILITY);
  }

  /** The mean of a row's independent replications, with the first of their warnings. */
  public static AnswerRow ofMean(List<AnswerRow> rows) {
    AnswerRow first = rows.get(0);
    Form form = first.form;
    return new AnswerRow(
        first.target,
        first.name,
        Evidence.ofMean(rows.stream().map(AnswerRow::evidence).toList()),
        rows.stream()
            .map(AnswerRow::warnings)
            .filter(own -> !own.isEmpty())
            .findFirst()
            .orElse(List.of()),
        new Form(
            form.measure,
            form.use,
            form.lowest,
            form.highest,
            rows.stream().mapToDouble(row -> row.form.slackBelow).average().orElseThrow(),
            rows.stream().mapToDouble(row -> row.form.slackAbove).average().orElseThrow()));
  }

  /** The same evidence, of a time and not of a probability. */
  public AnswerRow asTime(Measure measure) {
    return new AnswerRow(
        target,
        name,
        evidence,
        warnings,
        new Form(Optional.of(measure), Use.STEERING, 0, Double.POSITIVE_INFINITY, 0, 0));
  }

  /** The estimate and its interval. */
  public Estimate estimate(double confidence) {
    Estimate plain = evidence.estimate(confidence, form.lowest, form.highest);
    if (form.measure.isEmpty() || plain.isExact()) {
      return plain;
    }
    double low = Math.max(form.lowest, plain.low() - form.slackBelow);
    double high = Math.min(form.highest, plain.high() + form.slackAbove);
    double error =
        plain.standardError()
            + (form.slackBelow + form.slackAbove) / (-2 * Normals.quantile((1 - confidence) / 2));
    // A curve that went above 1 would have to rise to get there.
    double value = Math.max(form.lowest, Math.min(form.highest, plain.value()));
    return new Estimate(
        value,
        error,
        low,
        high,
        plain.variancePerRun(),
        plain.varianceError(),
        plain.runs(),
        plain.basis());
  }

  /** All cautions about it; {@code remedy} says what to do about too little evidence. */
  public List<String> warnings(double confidence, String remedy) {
    List<String> all = new ArrayList<>();
    // A quantile has no runs of its own, and a curve's lesser rows would repeat its tail's
    // warnings.
    boolean readOff =
        form.measure.filter(measure -> measure.kind() == Measure.Kind.QUANTILE).isPresent();
    if (form.use == Use.OPEN) {
      return warnings;
    }
    if (evidence.basis() == Basis.UNCONFIRMED && Double.isInfinite(form.highest) && !readOff) {
      all.add(
          "unconfirmed: no second method bears out the far values of this quantity; to confirm it, "
              + remedy);
    } else if (evidence.basis() == Basis.UNCONFIRMED || !(readOff || form.use != Use.STEERING)) {
      all.addAll(evidence.warnings(confidence, remedy));
    }
    if (form.measure.isEmpty()
        && !evidence.isExact()
        && (evidence.mean() < -1e-15 || evidence.mean() > 1 + 1e-15)) {
      all.add(
          "the estimate is outside [0, 1], as an unbiased one can be; go by the interval, or "
              + remedy);
    }
    all.addAll(warnings);
    return all;
  }

  /** Whether it belongs in the result. */
  public boolean isShown() {
    return form.use != Use.HIDDEN && (form.use != Use.SPARE || evidence.mean() >= LEAST_SPARE);
  }

  /** Whether the job's precision applies to it. */
  public boolean steers() {
    return (form.use == Use.STEERING || form.use == Use.HIDDEN) && !evidence.isExact();
  }

  /** Its name in a checkpoint, which survives a change of spacing in the study. */
  public String key() {
    return key(name);
  }

  /** The key of the row with this name. */
  public static String key(String name) {
    return name.replace(" ", "");
  }
}
