package org.seldom.framework.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.seldom.framework.internal.chart.ChartMark;
import org.seldom.framework.internal.chart.ChartScale;
import org.seldom.framework.internal.chart.ChartValue;
import org.seldom.framework.internal.chart.Html;
import org.seldom.framework.internal.chart.LineChart;
import org.seldom.framework.internal.chart.RowChart;
import org.seldom.framework.internal.results.Sections;
import org.seldom.framework.internal.text.Spread;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Part;
import org.seldom.framework.section.Section;

/** A result's sections in the report, with their charts. */
record ReportSections(ReportMeasures measures) {
  private static final int MOST_POINTS = 12;
  private static final int MOST_BARS = 40;

  /** Sections with one title, from the points of a sweep, are folded under one heading. */
  String html(List<Section> sections) {
    Map<String, List<Section>> byTitle = new LinkedHashMap<>();
    sections.forEach(one -> byTitle.computeIfAbsent(one.title(), t -> new ArrayList<>()).add(one));
    byTitle.remove("");
    StringBuilder html = new StringBuilder();
    byTitle.forEach((title, all) -> html.append(Html.section(all.get(0).key(), title, fold(all))));
    return html.toString();
  }

  private String fold(List<Section> all) {
    if (all.size() == 1) {
      return parts(all.get(0));
    }
    List<Section> shown = Spread.evenly(all, MOST_POINTS);
    StringBuilder html = new StringBuilder();
    for (Section one : shown) {
      html.append(
          Html.details(one.title() + ReportNotes.at(one.parameters()), html.isEmpty(), parts(one)));
    }
    return html + Html.note(ReportSweep.shown(shown.size(), all.size(), "points"));
  }

  String parts(Section section) {
    StringBuilder html = new StringBuilder();
    for (Part part : section.parts()) {
      if (part instanceof Section.Value value) {
        html.append(Html.text("p", Sections.line(value)));
      } else if (part instanceof Listing<?> listing) {
        html.append(listing(listing));
      } else if (part instanceof Section inner && !inner.title().isEmpty()) {
        html.append(Html.text("h3", inner.title())).append(parts(inner));
      }
    }
    return html.toString();
  }

  private String listing(Listing<?> listing) {
    if (listing.size() == 0 || Sections.headings(listing).isEmpty()) {
      return "";
    }
    String table =
        Html.table(Sections.headings(listing), Sections.rows(listing))
            + Html.note(Sections.note(listing));
    Listing.Chart chart = listing.chart().orElse(null);
    if (chart == null) {
      return Html.figure(listing.title(), table, "");
    }
    List<ChartValue> all =
        chart.drawn().stream().flatMap(c -> c.values().stream()).map(this::value).toList();
    boolean log =
        all.stream().noneMatch(value -> value.value() < 0)
            && ChartScale.spansDecades(all.stream().mapToDouble(ChartValue::value));
    String note =
        all.stream().anyMatch(value -> value.low() < value.high())
            ? "Bars and bands are " + measures.intervalName() + "s."
            : "";
    return chart.curves()
        ? Html.figure(listing.title(), curves(listing, chart, log), note)
            + Html.details("The values", false, table)
        : Html.figure(listing.title(), bars(listing, chart, log), note) + table;
  }

  private String bars(Listing<?> listing, Listing.Chart chart, boolean log) {
    Listing.Column drawn = chart.drawn().get(0);
    List<RowChart.Row> rows =
        Sections.shown(listing).stream()
            .limit(MOST_BARS)
            .map(
                row ->
                    new RowChart.Row(
                        Sections.cell(listing.columns().get(0), row),
                        new ChartMark(1),
                        value(drawn.values().get(row)),
                        Sections.cell(drawn, row)))
            .toList();
    return RowChart.draw(
        rows, log, log ? OptionalDouble.empty() : OptionalDouble.of(0), chart.axis());
  }

  private String curves(Listing<?> listing, Listing.Chart chart, boolean log) {
    Listing.Column first = listing.columns().get(0);
    double[] x = first.values().stream().mapToDouble(value -> value(value).value()).toArray();
    List<LineChart.Curve> curves = new ArrayList<>();
    for (Listing.Column column : chart.drawn()) {
      curves.add(
          new LineChart.Curve(
              chart.drawn().size() > 1 ? column.heading() : "",
              new ChartMark(curves.size() + 1),
              IntStream.range(0, x.length)
                  .mapToObj(row -> new LineChart.Point(x[row], value(column.values().get(row))))
                  .toList()));
    }
    LineChart lines = new LineChart(curves, ChartScale.along(DoubleStream.of(x)), log);
    chart.marks().forEach(mark -> lines.mark(mark.label(), mark.at()));
    return lines.draw(first.heading(), chart.axis());
  }

  /** What is not a number has no place on an axis, and is left out. */
  private ChartValue value(Object value) {
    if (value instanceof Section.WithInterval one) {
      return ChartValue.between(one.value(), one.low(), one.high());
    }
    return value instanceof Section.WithError one
        ? measures.normal(one.value(), one.standardError())
        : measures.normal(value instanceof Number number ? number.doubleValue() : Double.NaN, 0);
  }
}
