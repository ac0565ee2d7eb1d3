package org.seldom.framework.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.Estimate;

class DigitsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.0120834567  | 1.2e-5  | 0.012083     | [0.012059, 0.012108]
          0.99999912345 | 2.1e-8  | 0.999999123  | [0.999999081, 0.999999166]
          3.0123456e-22 | 4.1e-25 | 3.0123e-22   | [3.0041e-22, 3.0206e-22]
          9.9912e-7     | 1.1e-8  | 0.999e-6     | [0.977e-6, 1.022e-6]
          0.5           | 0.11    | 0.50         | [0.28, 0.72]
          0             | 1.5e-6  | 0            | [0, 3.0e-6]
          1             | 1.5e-6  | 1            | [0.9999970, 1]
          -0.00212      | 0.0031  | -0.0021      | [0, 0.0041]
          """)
  void anEstimateHasTheDigitsThatItsErrorSupports(
      double value, double error, String shown, String interval) {
    var estimate =
        new Estimate(
            value, error, Math.max(0, value - 2 * error), Math.min(1, value + 2 * error), 1, 0, 1);
    assertThat(Digits.value(estimate)).isEqualTo(shown);
    assertThat(Digits.interval(estimate)).isEqualTo(interval);
  }

  @Test
  void anExactValueNeverPassesForOne() {
    assertThat(Digits.exact(0.1 + 0.2)).isEqualTo("0.3");
    assertThat(Digits.exact(1e-20)).isEqualTo("1e-20");
    assertThat(Digits.exact(1 - 3e-13)).isEqualTo("0.9999999999997");
    assertThat(Digits.exact(Math.nextDown(1.0))).isEqualTo("0.9999999999999999");
  }

  @Test
  void countsAndTimesAreShort() {
    assertThat(Digits.significant(12345.6, 2)).isEqualTo("12,000");
    assertThat(Digits.significant(9.96e9, 2)).isEqualTo("1e10");
    assertThat(Digits.time(0.9996)).isEqualTo("1 s");
    assertThat(Digits.time(0.0234)).isEqualTo("23 ms");
  }
}
