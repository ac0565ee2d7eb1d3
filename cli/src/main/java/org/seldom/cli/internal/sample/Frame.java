package org.seldom.cli.internal.sample;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import org.seldom.cli.internal.options.Arguments;
import org.seldom.samplers.Inclusion;

/**
 * The units to draw from.
 *
 * @param values their sizes, or else their working probabilities
 * @param ids their names as CSV cells, or empty if they go by position
 */
record Frame(double[] values, boolean bySize, List<String> ids) {
  int size() {
    return values.length;
  }

  String name(int unit) {
    return ids.isEmpty() ? Integer.toString(unit + 1) : ids.get(unit);
  }

  /** The probabilities of the Bernoulli variables before their sum is fixed. */
  double[] working(int sum) {
    return bySize ? Arguments.checkedBy(() -> Inclusion.calibrate(inclusion(sum))) : values;
  }

  /** Working probabilities for no sum in particular: from sizes, with odds proportional to them. */
  double[] working() {
    if (!bySize) {
      return values;
    }
    double largest = Math.max(Double.MIN_VALUE, Arrays.stream(values).max().orElse(0));
    return Arrays.stream(values)
        .map(size -> size / largest)
        .map(odds -> odds / (1 + odds))
        .toArray();
  }

  /** Whether they add up to the sum, within rounding, and would be changed by fixing it. */
  boolean looksLikeInclusion(int sum) {
    return !bySize
        && Math.abs(Arrays.stream(values).sum() - sum)
            <= Math.min(0.25, 0.005 * Math.max(sum, Math.sqrt(size())))
        && Arrays.stream(values).filter(p -> p > 0 && p < 1).distinct().count() > 1;
  }

  double[] inclusion(int sum) {
    return Arguments.checkedBy(
        () -> bySize ? Inclusion.fromSizes(values, sum) : Inclusion.of(values, sum).firstOrder());
  }

  /** Writes the units' names as one line. */
  void writeLine(int[] units, Writer out) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < units.length; i++) {
      line.append(i == 0 ? "" : ",");
      if (ids.isEmpty()) {
        line.append(units[i] + 1);
      } else {
        line.append(ids.get(units[i]));
      }
    }
    out.append(line.append('\n'));
  }
}
