package org.seldom.framework.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.seldom.framework.StudyResult.Ranking;
import org.seldom.framework.internal.chart.ChartMark;
import org.seldom.framework.internal.chart.Html;
import org.seldom.framework.internal.chart.RowChart;
import org.seldom.framework.internal.text.Digits;
import org.seldom.framework.internal.text.Spread;
import org.seldom.framework.problem.ComponentRanking.Component;

/** A report's most important components. */
final class ReportRankings {
  private static final int MOST_RANKINGS = 12;
  private static final int MOST_COMPONENTS = 20;

  private ReportRankings() {}

  static String html(List<Ranking> all, ReportMeasures measures) {
    if (all.size() == 1) {
      return ranking(all.get(0), measures);
    }
    List<Ranking> shown = Spread.evenly(all, MOST_RANKINGS);
    StringBuilder html = new StringBuilder();
    for (Ranking ranking : shown) {
      html.append(
          Html.details(
              "Components" + ReportNotes.at(ranking.parameters()),
              html.isEmpty(),
              ranking(ranking, measures)));
    }
    return html + Html.note(ReportSweep.shown(shown.size(), all.size(), "rankings"));
  }

  private static String ranking(Ranking ranking, ReportMeasures measures) {
    List<RowChart.Row> bars = new ArrayList<>();
    List<List<String>> rows = new ArrayList<>();
    for (Component one : ranking.components().stream().limit(MOST_COMPONENTS).toList()) {
      String share = measured(one.fussellVesely(), one.fussellVeselyError());
      bars.add(
          new RowChart.Row(
              one.name(),
              new ChartMark(1),
              measures.normal(one.fussellVesely(), one.fussellVeselyError()),
              share));
      rows.add(
          List.of(
              one.name(),
              Digits.probability(one.probability(), 4),
              share,
              measured(one.birnbaum(), one.birnbaumError())));
    }
    int more = ranking.components().size() - rows.size();
    return Html.figure(
            "Fussell-Vesely importance",
            RowChart.draw(bars, false, OptionalDouble.of(0), "share of the failure probability"),
            "The share that goes if the component never fails. Any ± is a standard error, and any bar a "
                + measures.intervalName()
                + ".")
        + Html.table(List.of("component", "probability", "Fussell-Vesely", "Birnbaum"), rows)
        + Html.note(more > 0 ? "And " + Digits.count(more) + " more; --format json has all." : "");
  }

  private static String measured(double value, double error) {
    String text = Digits.measured(value, error);
    return error > 0 ? text + " ± " + Digits.significant(error, 2) : text;
  }
}
