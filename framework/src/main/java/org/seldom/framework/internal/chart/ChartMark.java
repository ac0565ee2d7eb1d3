package org.seldom.framework.internal.chart;

import java.util.List;

/** A series' colour and shape. Their counts are coprime, so 56 series all differ. */
public record ChartMark(int index) {
  /** As many as the style sheet has. */
  private static final int COLOURS = 7;

  private static final List<String> SHAPES =
      List.of(
          "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
          "M-3.7-3.7h7.4v7.4h-7.4z",
          "M0-5.2l5 9h-10z",
          "M0-5.3l5.3 5.3l-5.3 5.3l-5.3-5.3z",
          "M0 5.2l5-9h-10z",
          "M-1.6-5h3.2v3.4h3.4v3.2h-3.4v3.4h-3.2v-3.4h-3.4v-3.2h3.4z",
          "M-5-4.5h10l-10 9h10z",
          "M5.2 0l-9 5v-10z");

  /** The class that gives the colour. */
  String colour() {
    return "c" + index % COLOURS;
  }

  /** The shape, centred on two SVG lengths. */
  public String at(String x, String y, boolean hollow) {
    return "<svg x=\"%s\" y=\"%s\"><path class=\"%s\" d=\"%s\"/></svg>"
        .formatted(x, y, hollow ? "mark hollow" : "mark", SHAPES.get(index % SHAPES.size()));
  }

  /** A stop at a bound, and an arrow to the side on which the truth lies; 0 degrees is right. */
  static String arrow(String x, String y, int degrees) {
    return "<svg x=\"%s\" y=\"%s\"><path class=\"bound\" transform=\"rotate(%s)\" d=\"M0-6v12M0 0h12M7-4l5 4l-5 4\"/></svg>"
        .formatted(x, y, degrees);
  }
}
