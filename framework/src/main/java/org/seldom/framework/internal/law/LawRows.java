package org.seldom.framework.internal.law;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.seldom.framework.Measure;
import org.seldom.framework.estimator.PilotLaw;
import org.seldom.framework.estimator.Variable;
import org.seldom.framework.estimator.WeightedRuns;
import org.seldom.framework.internal.interval.AnswerRow;
import org.seldom.framework.internal.interval.Evidence;

/**
 * Spells out the rows that a question asks for, and says which of them the precision applies to.
 */
final class LawRows {
  private final Variable x;
  private final PilotLaw seen;
  private final boolean isSolved;
  private final List<Function<Curve, AnswerRow>> rows = new ArrayList<>();

  /**
   * Below the {@linkplain WeightedRuns#pivot pivot}, the lower tail must reach the precision too.
   */
  LawRows(LawQuestion question, Grid grid, PilotLaw seen, double pivot, boolean isSolved) {
    this.isSolved = isSolved;
    x = question.variable();
    this.seen = seen;
    for (Ask ask : question.asks()) {
      switch (ask.kind()) {
        case LAW -> addLaw(ask, grid.points(ask), pivot);
        case MEAN ->
            rows.add(
                curve -> weighed(ask, curve, new Curve.Bracket(curve.mean(), 0, 0, List.of())));
        case QUANTILE ->
            rows.add(curve -> inUnits(x, ask, AnswerRow.Use.STEERING, curve.atLevel(ask)));
        case SHORTFALL -> rows.add(curve -> weighed(ask, curve, curve.atLevel(ask)));
        case AT_LEAST ->
            rows.add(
                curve ->
                    new AnswerRow(ask.target(), ask.text(), curve.tail(ask.number()), List.of()));
        case BELOW ->
            rows.add(
                curve ->
                    new AnswerRow(ask.target(), ask.text(), curve.head(ask.number()), List.of()));
      }
    }
  }

  List<AnswerRow> of(Curve curve) {
    return Lists.transform(rows, row -> row.apply(curve));
  }

  private void addLaw(Ask ask, Grid.Points points, double pivot) {
    double before = 1;
    for (double at : points.at()) {
      double edge = x.valueFrom(at);
      double tail = seen.tail(edge);
      boolean open = Double.isNaN(ask.number());
      boolean spare = open && before < LawQuestion.LAST_TAIL;
      boolean unseen = tail == 0 && (open || !seen.isBlind());
      List<String> warnings =
          !unseen
                  || spare
                  || edge > x.most()
                  || isSolved
                  || (open && before < 1e3 * LawQuestion.LAST_TAIL)
              ? List.of()
              : List.of(
                  seen.isBlind()
                      ? "the curve ends where the runs do, short of a tail of 1e-12; use the estimator auto to go further"
                      : "the pilot found no way to this value, which may be impossible, so the precision does not apply to it");
      if (points.whole()) {
        boolean possible = x.inUnits(edge) == at && edge >= x.least() && edge <= x.most();
        add(
            ask,
            Measure.Kind.MASS,
            at,
            spare ? AnswerRow.Use.SPARE : AnswerRow.Use.SHOWN,
            List.of(),
            curve -> possible ? curve.mass(edge) : Evidence.exact(0));
      }
      if (edge <= pivot && seen.head(edge) > 0) {
        add(ask, Measure.Kind.TAIL, at, AnswerRow.Use.HIDDEN, List.of(), curve -> curve.head(edge));
      }
      add(
          ask,
          Measure.Kind.TAIL,
          at,
          spare ? AnswerRow.Use.SPARE : unseen ? AnswerRow.Use.SHOWN : AnswerRow.Use.STEERING,
          warnings,
          curve ->
              edge <= x.least()
                  ? Evidence.exact(1)
                  : edge > x.most() ? Evidence.exact(0) : curve.tail(edge));
      before = tail;
    }
  }

  private void add(
      Ask ask,
      Measure.Kind kind,
      double at,
      AnswerRow.Use use,
      List<String> warnings,
      Function<Curve, Evidence> evidence) {
    BigDecimal point = BigDecimal.valueOf(at).stripTrailingZeros();
    String name =
        x.name()
            + (use == AnswerRow.Use.HIDDEN ? " < " : kind == Measure.Kind.MASS ? " = " : " >= ")
            + (Math.abs(point.scale()) > 12 ? point.toString() : point.toPlainString());
    AnswerRow.Form form =
        new AnswerRow.Form(
            Optional.of(new Measure(ask.text(), kind, x.name(), at)), use, 0, 1, 0, 0);
    rows.add(curve -> new AnswerRow(ask.target(), name, evidence.apply(curve), warnings, form));
  }

  /** Widens a mean or a shortfall by what no run has shown. */
  private AnswerRow weighed(Ask ask, Curve curve, Curve.Bracket answer) {
    boolean isMean = ask.kind() == Ask.Kind.MEAN;
    double below = isMean ? curve.remainder(answer.evidence(), false) : 0;
    double above = curve.remainder(answer.evidence(), true) / (isMean ? 1 : ask.tail());
    return widened(x, ask, answer, below, above);
  }

  static AnswerRow widened(Variable x, Ask ask, Curve.Bracket answer, double below, double above) {
    boolean isOpen = Double.isInfinite(below + above);
    List<String> warnings = new ArrayList<>(answer.warnings());
    if (isOpen) {
      warnings.add(
          "nothing shows that the %s of %s is light enough for a mean, so the answer may be infinite and the interval has no %s; ask for a quantile, or bound the quantity or its variables"
              .formatted(
                  Double.isInfinite(above) ? "upper tail" : "lower tail",
                  x.name(),
                  Double.isFinite(below)
                      ? "upper end"
                      : Double.isFinite(above) ? "lower end" : "ends"));
    }
    return inUnits(
        x,
        ask,
        isOpen ? AnswerRow.Use.OPEN : AnswerRow.Use.STEERING,
        new Curve.Bracket(
            isOpen ? answer.evidence().unconfirmed(0) : answer.evidence(),
            answer.slackBelow() + below,
            answer.slackAbove() + above,
            warnings));
  }

  private static AnswerRow inUnits(Variable x, Ask ask, AnswerRow.Use use, Curve.Bracket answer) {
    return new AnswerRow(
        ask.target(),
        ask.text(),
        answer.evidence(),
        answer.warnings(),
        new AnswerRow.Form(
            Optional.of(
                new Measure(
                    ask.text(), Measure.Kind.valueOf(ask.kind().name()), x.name(), ask.number())),
            use,
            x.inUnits(x.least()),
            x.inUnits(x.most()),
            answer.slackBelow(),
            answer.slackAbove()));
  }
}
