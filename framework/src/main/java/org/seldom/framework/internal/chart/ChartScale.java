package org.seldom.framework.internal.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.seldom.framework.internal.text.Digits;

/**
 * An axis: where values fall on it, and its round ticks.
 *
 * @param from its start; on a log axis, the logarithm of that
 */
public record ChartScale(boolean log, double from, double to, DoubleFunction<String> format) {
  private static final int MOST_TICKS = 7;
  private static final double MARGIN = 0.06;

  /** Values that differ by this factor are easier to read on a log axis. */
  private static final double LOG_FROM_RATIO = 30;

  /** The pixels of a digit in the widest of the usual fonts. */
  private static final double DIGIT_WIDTH = 7.7;

  /** An axis with room for those of the values that it can show. */
  public static ChartScale of(boolean log, DoubleStream values) {
    DoubleSummaryStatistics range =
        values.map(v -> log ? Math.log10(v) : v).filter(Double::isFinite).summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 0 : range.getMax();
    double margin = MARGIN * high - MARGIN * low;
    if (log) {
      margin = Math.max(margin, high - low < 0.1 ? 0.15 : 0);
    } else if (margin <= Math.max(1e-11 * Math.abs(high), 1e-307)) {
      margin = high == 0 && low == 0 ? 1 : Math.max(0.1 * Math.abs(high), 1e-306);
    }
    boolean exponents = log && (low - margin < -4 || high + margin >= 6);
    return new ChartScale(
        log,
        low - margin,
        high + margin,
        exponents ? ChartScale::withExponent : tick -> Digits.significant(tick, 13));
  }

  /**
   * A horizontal axis: logarithmic if the values span decades, spaced more by factors than steps.
   */
  public static ChartScale along(DoubleStream values) {
    double[] sorted = values.distinct().sorted().toArray();
    double median = (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    boolean log =
        sorted[0] > 0
            && spansDecades(DoubleStream.of(sorted))
            && median < sorted[sorted.length - 1] / 4;
    return of(log, DoubleStream.of(sorted));
  }

  private static String withExponent(double tick) {
    BigDecimal number = BigDecimal.valueOf(tick).round(new MathContext(3)).stripTrailingZeros();
    int exponent = number.precision() - number.scale() - 1;
    return number.movePointLeft(exponent).toPlainString() + (exponent == 0 ? "" : "e" + exponent);
  }

  /** Whether the positive values span enough for a log axis. */
  public static boolean spansDecades(DoubleStream values) {
    DoubleSummaryStatistics range = values.filter(v -> v > 0).summaryStatistics();
    return range.getCount() > 1 && range.getMax() >= LOG_FROM_RATIO * range.getMin();
  }

  public ChartScale labelled(DoubleFunction<String> labels) {
    return new ChartScale(log, from, to, labels);
  }

  boolean shows(double value) {
    return Double.isFinite(value) && (!log || value > 0);
  }

  /** From 0 at the start to 1 at the end. What lies beyond is put on the edge. */
  public double share(double value) {
    double share = ((log ? Math.log10(value) : value) - from) / (to - from);
    return share > 0 ? Math.min(1, share) : 0;
  }

  /** The place as an SVG length, so that a chart stretches while its text keeps its size. */
  public String percent(double value) {
    return Math.round(1000 * share(value)) / 10.0 + "%";
  }

  public String label(double tick) {
    return format.apply(tick).replaceFirst("^-", "−");
  }

  /**
   * The labels of a horizontal axis, thinned until they do not touch.
   *
   * @param narrow the axis's length in pixels on a phone, where minor labels are hidden
   * @param wide its least length on other screens
   */
  String labelsAt(int y, int narrow, int wide) {
    List<Double> ticks = thinned(ticks(), wide);
    List<Double> major = thinned(ticks, narrow);
    StringBuilder svg = new StringBuilder();
    for (double tick : ticks) {
      svg.append(
          "<text class=\"x%s\" x=\"%s\" y=\"%s\">%s</text>"
              .formatted(
                  major.contains(tick) ? "" : " minor",
                  percent(tick),
                  y,
                  Html.escape(label(tick))));
    }
    return svg.toString();
  }

  /** Every tick, or every second or third, as room allows. A tick at 0 stays. */
  private List<Double> thinned(List<Double> ticks, int pixels) {
    int zero = Math.max(0, ticks.indexOf(0.0));
    for (int stride = 1; ; stride++) {
      List<Double> kept = new ArrayList<>();
      for (int i = zero % stride; i < ticks.size(); i += stride) {
        kept.add(ticks.get(i));
      }
      if (IntStream.range(1, kept.size())
          .allMatch(i -> apart(kept.get(i - 1), kept.get(i), pixels))) {
        return kept;
      }
    }
  }

  private boolean apart(double left, double right, int pixels) {
    double characters = (label(left).length() + label(right).length()) / 2.0 + 1;
    return pixels * (share(right) - share(left)) >= DIGIT_WIDTH * characters;
  }

  /** A vertical line across a chart. */
  String rule(String kind, double value, int height) {
    String x = percent(value);
    return "<line class=\"%s\" x1=\"%s\" x2=\"%s\" y2=\"%s\"/>".formatted(kind, x, x, height);
  }

  int longestLabel() {
    return ticks().stream().mapToInt(tick -> label(tick).length()).max().orElse(0);
  }

  public List<Double> ticks() {
    if (!log) {
      return evenTicks(from, to);
    }
    List<Double> ticks = powers(1, 1, 2, 5);
    if (ticks.size() < 3) {
      return evenTicks(Math.pow(10, from), Math.pow(10, to));
    }
    if (ticks.size() > MOST_TICKS) {
      ticks = powers(1, 1, 3);
    }
    for (int stride : new int[] {1, 2, 3, 5, 10, 20, 50, 100}) {
      if (ticks.size() > MOST_TICKS) {
        ticks = powers(stride, 1);
      }
    }
    return ticks;
  }

  private List<Double> powers(int stride, int... multiples) {
    List<Double> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(from / stride) * stride; power <= to; power += stride) {
      for (int multiple : multiples) {
        double tick = decimal(multiple, power);
        if (Math.log10(tick) >= from && Math.log10(tick) <= to) {
          ticks.add(tick);
        }
      }
    }
    return ticks;
  }

  private static List<Double> evenTicks(double low, double high) {
    List<Double> ticks = new ArrayList<>();
    if (!(high - low >= Double.MIN_NORMAL && Double.isFinite(high - low))) {
      return ticks;
    }
    int power = (int) Math.floor(Math.log10(high - low)) - 1;
    for (int multiple : new int[] {1, 2, 5, 10, 20}) {
      double step = decimal(multiple, power);
      long first = (long) Math.ceil(low / step);
      long last = (long) Math.floor(high / step);
      if (last - first < MOST_TICKS) {
        for (long i = first; i <= last; i++) {
          ticks.add(decimal(i * multiple, power));
        }
        break;
      }
    }
    return ticks;
  }

  private static double decimal(long digits, int power) {
    return BigDecimal.valueOf(digits, -power).doubleValue();
  }
}
