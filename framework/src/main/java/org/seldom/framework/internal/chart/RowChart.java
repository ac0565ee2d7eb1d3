package org.seldom.framework.internal.chart;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Intervals one above the other, each with its name and its figures, on a shared axis. */
public final class RowChart {
  private static final int ROW_HEIGHT = 28;

  // The least lengths in pixels that the style sheet gives the axis, on a phone and elsewhere.
  private static final int NARROW_AXIS = 290;
  private static final int WIDE_AXIS = 305;

  public record Row(String name, ChartMark mark, ChartValue value, String figures) {}

  private RowChart() {}

  /** The rows on an axis that holds them all and the reference, which is drawn as a line. */
  public static String draw(List<Row> rows, boolean log, OptionalDouble reference, String axis) {
    return draw(
        rows,
        log,
        reference.stream().mapToObj(at -> ChartValue.between(at, at, at)).findAny(),
        axis);
  }

  /** The same on a plain axis, with a shaded band about the reference. */
  public static String draw(List<Row> rows, ChartValue band, String axis) {
    return draw(rows, false, Optional.of(band), axis);
  }

  private static String draw(
      List<Row> rows, boolean log, Optional<ChartValue> reference, String axis) {
    if (rows.isEmpty()) {
      return "";
    }
    ChartScale scale =
        ChartScale.of(
            log,
            DoubleStream.concat(
                rows.stream().flatMapToDouble(row -> row.value().extent()),
                reference.stream().flatMapToDouble(ChartValue::extent)));
    String grid =
        scale.ticks().stream()
                .map(tick -> scale.rule("grid", tick, ROW_HEIGHT))
                .collect(Collectors.joining())
            + reference
                .map(band -> shade(band, scale) + scale.rule("reference", band.value(), ROW_HEIGHT))
                .orElse("");
    StringBuilder html = new StringBuilder();
    for (Row row : rows) {
      html.append(
          Html.wrap(
              "div.row " + row.mark().colour(),
              Html.text("span.name", row.name())
                  + strip(ROW_HEIGHT, grid + interval(row, scale))
                  + Html.text("span.figures", row.figures())));
    }
    html.append(
        Html.wrap(
            "div.row",
            strip(20, scale.labelsAt(15, NARROW_AXIS, WIDE_AXIS))
                + Html.text("span.axis", axis + (log ? ", log scale" : ""))));
    return Html.wrap("div.rows", html.toString())
        + file(rows, grid, scale, axis + (log ? ", log scale" : ""));
  }

  private static String shade(ChartValue band, ChartScale scale) {
    return band.low() == band.high()
        ? ""
        : String.format(
            Locale.ROOT,
            "<rect class=\"band c0\" x=\"%s\" width=\"%.2f%%\" height=\"%d\"/>",
            scale.percent(band.low()),
            100 * (scale.share(band.high()) - scale.share(band.low())),
            ROW_HEIGHT);
  }

  private static String file(List<Row> rows, String grid, ChartScale scale, String axis) {
    int left = SvgFile.room(rows.stream().map(Row::name));
    StringBuilder svg = new StringBuilder();
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      svg.append(
          "<g class=\"%s\" transform=\"translate(0 %s)\">%s<text class=\"name\" x=\"%s\" y=\"14\">%s</text><text class=\"name\" x=\"100%%\" dx=\"16\" y=\"14\">%s</text></g>"
              .formatted(
                  row.mark().colour(),
                  i * ROW_HEIGHT,
                  grid + interval(row, scale),
                  6 - left,
                  Html.escape(row.name()),
                  Html.escape(row.figures())));
    }
    int height = rows.size() * ROW_HEIGHT;
    return SvgFile.link(
        svg + scale.labelsAt(height + 15, NARROW_AXIS, WIDE_AXIS),
        left,
        SvgFile.room(rows.stream().map(Row::figures)),
        height + 20,
        axis,
        "");
  }

  private static String strip(int height, String svg) {
    return "<svg aria-hidden=\"true\" height=\"" + height + "\">" + svg + "</svg>";
  }

  private static String interval(Row row, ChartScale scale) {
    ChartValue value = row.value();
    String y = String.valueOf(ROW_HEIGHT / 2);
    if (value.bound()) {
      return bar("bar open", value, scale, y)
          + ChartMark.arrow(scale.percent(value.value()), y, value.isCeiling() ? 180 : 0);
    }
    return bar("bar", value, scale, y)
        + (scale.shows(value.value())
            ? row.mark().at(scale.percent(value.value()), y, value.rough())
            : "");
  }

  private static String bar(String kind, ChartValue value, ChartScale scale, String y) {
    return "<line class=\"%s\" x1=\"%s\" x2=\"%s\" y1=\"%s\" y2=\"%s\"/>"
        .formatted(kind, scale.percent(value.low()), scale.percent(value.high()), y, y);
  }
}
