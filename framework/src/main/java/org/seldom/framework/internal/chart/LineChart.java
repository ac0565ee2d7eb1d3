package org.seldom.framework.internal.chart;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.seldom.framework.internal.text.Page;
import org.seldom.framework.internal.text.Spread;

/** Curves with their intervals, each named at its end. */
public final class LineChart {
  private static final int LEAST_HEIGHT = 220;
  private static final int LINE_HEIGHT = 14;
  private static final int NAME_WIDTH = 14;
  private static final int NAME_LINES = 3;

  // In pixels, as in the style sheet: the chart's least widths, and its right margins.
  private static final int NARROW_CHART = 330;
  private static final int WIDE_CHART = 420;
  private static final int NAMES_MARGIN = 112;
  private static final int PLAIN_MARGIN = 30;

  /** Longer curves have a band for their intervals, and marks at only this many points. */
  private static final int MOST_MARKS = 12;

  /** The units across the stretched layer that holds the curves. */
  private static final int WIDTH = 2000;

  public record Point(double x, ChartValue y) {}

  /** Its points go by rising x. */
  public record Curve(String name, ChartMark mark, List<Point> points) {
    Point end() {
      return points.get(points.size() - 1);
    }
  }

  private final ChartScale across;
  private final ChartScale up;
  private final List<Curve> curves = new ArrayList<>();
  private final int height;
  private final List<String> rules = new ArrayList<>();

  public LineChart(List<Curve> all, ChartScale across, boolean logUp) {
    this.across = across;
    up =
        ChartScale.of(
            logUp,
            all.stream().flatMap(c -> c.points().stream()).flatMapToDouble(p -> p.y().extent()));
    for (Curve curve : all) {
      List<Point> shown =
          curve.points().stream()
              .filter(point -> across.shows(point.x()) && up.shows(point.y().value()))
              .toList();
      if (!shown.isEmpty()) {
        curves.add(new Curve(curve.name(), curve.mark(), shown));
      }
    }
    curves.sort(Comparator.comparingDouble(curve -> -curve.end().y().value()));
    height = Math.max(LEAST_HEIGHT, curves.stream().mapToInt(LineChart::nameHeight).sum());
  }

  /** Adds a vertical line. Labels are stacked from the bottom, clear of a falling curve. */
  public void mark(String label, double x) {
    boolean right = across.share(x) > 0.5;
    rules.add(
        across.rule("reference", x, height)
            + "<text x=\"%s\" dx=\"%s\" y=\"%s\" text-anchor=\"%s\">%s</text>"
                .formatted(
                    across.percent(x),
                    right ? -4 : 4,
                    height - 4 - LINE_HEIGHT * rules.size(),
                    right ? "end" : "start",
                    Html.escape(label)));
  }

  /** The chart, or nothing if no point can be shown. */
  public String draw(String acrossName, String upName) {
    if (curves.isEmpty()) {
      return "";
    }
    StringBuilder svg = new StringBuilder();
    across.ticks().forEach(tick -> svg.append(across.rule("grid", tick, height)));
    for (double tick : up.ticks()) {
      svg.append(
          "<line class=\"grid\" x2=\"100%%\" y1=\"%1$s\" y2=\"%1$s\"/><text class=\"y\" x=\"-6\" y=\"%1$s\">%2$s</text>"
              .formatted(y(tick), Html.escape(up.label(tick))));
    }
    svg.append("<line class=\"base\" x2=\"100%%\" y1=\"%1$s\" y2=\"%1$s\"/>".formatted(height));
    int longest = up.longestLabel();
    int left = longest <= 5 ? 46 : longest <= 8 ? 68 : 104;
    int margins = left + (curves.get(0).name().isEmpty() ? PLAIN_MARGIN : NAMES_MARGIN);
    svg.append(across.labelsAt(height + 16, NARROW_CHART - margins, WIDE_CHART - margins));
    rules.forEach(svg::append);
    double[] nameTops = nameTops();
    for (int i = 0; i < curves.size(); i++) {
      Curve curve = curves.get(i);
      svg.append("<g class=\"curve ").append(curve.mark().colour()).append("\">");
      svg.append(Html.text("title", curve.name()));
      svg.append(name(curve, Math.round(nameTops[i]))).append(line(curve)).append(marks(curve));
      svg.append("</g>");
    }
    return Html.wrap(
            "div.lines left" + left,
            Html.text("div.axis up", upName + (up.log() ? ", log scale" : ""))
                + "<svg role=\"img\" aria-label=\"%s\" height=\"%s\">%s</svg>"
                    .formatted(Html.escape(upName + " against " + acrossName), height + 22, svg)
                + Html.text("div.axis", acrossName + (across.log() ? ", log scale" : "")))
        + SvgFile.link(
            svg.toString(),
            left,
            margins - left,
            height + 22,
            acrossName + (across.log() ? ", log scale" : ""),
            upName + (up.log() ? ", log scale" : ""));
  }

  private double y(double value) {
    return Math.round(10 * height * (1 - up.share(value))) / 10.0;
  }

  private String line(Curve curve) {
    List<Point> points = curve.points().stream().filter(point -> !point.y().bound()).toList();
    List<Point> back = new ArrayList<>(points);
    Collections.reverse(back);
    String band =
        points.size() > MOST_MARKS && points.stream().anyMatch(p -> p.y().low() < p.y().high())
            ? "<polygon class=\"band\" points=\"%s%s\"/>"
                .formatted(path(points, ChartValue::low), path(back, ChartValue::high))
            : "";
    return "<svg height=\"%1$s\" viewBox=\"0 0 %2$s %1$s\" preserveAspectRatio=\"none\">%3$s<polyline points=\"%4$s\"/></svg>"
        .formatted(height, WIDTH, band, path(points, ChartValue::value));
  }

  private String path(List<Point> points, ToDoubleFunction<ChartValue> part) {
    StringBuilder path = new StringBuilder();
    for (Point point : points) {
      path.append(Math.round(WIDTH * across.share(point.x())))
          .append(',')
          .append(y(part.applyAsDouble(point.y())))
          .append(' ');
    }
    return path.toString();
  }

  private String marks(Curve curve) {
    StringBuilder svg = new StringBuilder();
    List<Point> marked = new ArrayList<>(Spread.evenly(curve.points(), MOST_MARKS));
    // The line leaves bounds out, so they need marks of their own.
    List<Point> bounds = curve.points().stream().filter(point -> point.y().bound()).toList();
    Spread.evenly(bounds, MOST_MARKS).stream()
        .filter(p -> !marked.contains(p))
        .forEach(marked::add);
    for (Point point : marked) {
      String x = across.percent(point.x());
      ChartValue value = point.y();
      if (value.bound()) {
        svg.append(
            ChartMark.arrow(x, String.valueOf(y(value.value())), value.isCeiling() ? 90 : 270));
        continue;
      }
      if (curve.points().size() <= MOST_MARKS && value.low() < value.high()) {
        svg.append(
            "<line class=\"whisker\" x1=\"%1$s\" x2=\"%1$s\" y1=\"%2$s\" y2=\"%3$s\"/>"
                .formatted(x, y(value.low()), y(value.high())));
      }
      svg.append(curve.mark().at(x, String.valueOf(y(value.value())), value.rough()));
    }
    return svg.toString();
  }

  /** Each name level with the end of its curve, as far as its neighbours and the edges allow. */
  private double[] nameTops() {
    double[] tops = new double[curves.size()];
    double free = 0;
    for (int i = 0; i < tops.length; i++) {
      tops[i] = Math.max(free, y(curves.get(i).end().y().value()) - LINE_HEIGHT / 2.0);
      free = tops[i] + nameHeight(curves.get(i));
    }
    free = height;
    for (int i = tops.length - 1; i >= 0; i--) {
      tops[i] = Math.min(tops[i], free - nameHeight(curves.get(i)));
      free = tops[i];
    }
    return tops;
  }

  private String name(Curve curve, long top) {
    if (curve.name().isEmpty()) {
      return "";
    }
    long y = top + LINE_HEIGHT / 2;
    StringBuilder svg =
        new StringBuilder(
            "<line class=\"leader\" x1=\"%s\" y1=\"%s\" x2=\"100%%\" y2=\"%s\"/><svg x=\"100%%\" y=\"%s\">%s"
                .formatted(
                    across.percent(curve.end().x()),
                    y(curve.end().y().value()),
                    y,
                    y,
                    curve.mark().at("9", "0", false)));
    List<String> lines = fold(curve.name());
    for (int i = 0; i < lines.size(); i++) {
      svg.append(
          "<text class=\"name\" x=\"18\" y=\"%s\">%s</text>"
              .formatted(i * LINE_HEIGHT, Html.escape(lines.get(i))));
    }
    return svg.append("</svg>").toString();
  }

  private static int nameHeight(Curve curve) {
    return LINE_HEIGHT * fold(curve.name()).size() + 2;
  }

  /** Short lines, broken after a space or a hyphen. A long name keeps its start and its end. */
  private static List<String> fold(String name) {
    List<String> lines = Page.fold(name, NAME_WIDTH);
    return lines.size() <= NAME_LINES
        ? lines
        : List.of(lines.get(0), lines.get(1) + "…", lines.get(lines.size() - 1));
  }
}
