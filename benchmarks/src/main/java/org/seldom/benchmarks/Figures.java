package org.seldom.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;

/** Timings as the tables give them. */
final class Figures {
  private Figures() {}

  /** Two digits, as no timing here is good for more. */
  static String of(double value) {
    return new DecimalFormat("#,##0.########", DecimalFormatSymbols.getInstance(Locale.ROOT))
        .format(BigDecimal.valueOf(value).round(new MathContext(2)));
  }
}
