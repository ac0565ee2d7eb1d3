package org.seldom.framework.internal.chart;

import java.util.List;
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
    if (rows.isEmpty()) {
      return "";
    }
    ChartScale scale =
        ChartScale.of(
            log,
            DoubleStream.concat(
                rows.stream().flatMapToDouble(row -> row.value().extent()), reference.stream()));
    String grid =
        scale.ticks().stream()
                .map(tick -> scale.rule("grid", tick, ROW_HEIGHT))
                .collect(Collectors.joining())
            + (reference.isPresent()
                ? scale.rule("reference", reference.getAsDouble(), ROW_HEIGHT)
                : "");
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
    return Html.wrap("div.rows", html.toString());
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
