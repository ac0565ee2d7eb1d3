package org.seldom.framework.internal.chart;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.stream.Stream;

/** A chart as a file of its own, which a link in the page holds and saves. */
final class SvgFile {
  private static final int PLOT_WIDTH = 440;
  private static final int TOP = 30;
  private static final int CHARACTER_WIDTH = 7;

  /** The page's rules for charts, on white and without the variables that editors do not read. */
  private static final String STYLE =
      """
      svg{overflow:visible}text{fill:#556070;font:12px Arial,sans-serif}.x{text-anchor:middle}\
      .y{text-anchor:end}.y,.name{dominant-baseline:central}.name,.band,.mark{fill:currentColor}\
      .grid{stroke:#e6eaef}.base,.leader{stroke:#98a2b0}.leader,.open{stroke-dasharray:2 3}\
      .reference{stroke:#1b2430;stroke-dasharray:4 3}.bar,.bound,.whisker,.mark,polyline{stroke:currentColor}\
      .bar{stroke-width:2.5}.open{stroke-width:1}.hollow{fill:#fff}.band{opacity:.18}\
      .bound,polyline{fill:none;stroke-width:1.7;vector-effect:non-scaling-stroke}\
      .c0{color:#3d4652}.c1{color:#0068a5}.c2{color:#c24e00}.c3{color:#007a5a}.c4{color:#a8487f}\
      .c5{color:#8f6a00}.c6{color:#5b4bb5}""";

  private SvgFile() {}

  /** The pixels that a column of these texts takes. */
  static int room(Stream<String> texts) {
    return 24 + CHARACTER_WIDTH * texts.mapToInt(String::length).max().orElse(0);
  }

  /**
   * The link that saves a plot.
   *
   * @param plot markup whose lengths in percent are those of the plot's width
   * @param left with {@code right}, the margins that it draws into
   */
  static String link(String plot, int left, int right, int height, String across, String up) {
    String file =
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s"><style>%3$s</style>\
        <rect width="100%%" height="100%%" fill="#fff"/><text x="4" y="16">%4$s</text>\
        <svg x="%5$s" y="%6$s" width="%7$s" height="%8$s">%9$s<text class="x" x="50%%" y="100%%" dy="14">%10$s</text></svg></svg>
        """
            .formatted(
                left + PLOT_WIDTH + right,
                TOP + height + 22,
                STYLE,
                Html.escape(up),
                left,
                TOP,
                PLOT_WIDTH,
                height,
                plot,
                Html.escape(across));
    return "<a class=\"save\" download=\"chart.svg\" href=\"data:image/svg+xml;base64,%s\">Save as SVG</a>\n"
        .formatted(Base64.getEncoder().encodeToString(file.getBytes(StandardCharsets.UTF_8)));
  }
}
