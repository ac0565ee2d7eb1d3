package org.seldom.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.samplers.internal.fixedsum.SuffixRatios;
import org.seldom.samplers.internal.fixedsum.Units;

/** The figures in Huseby, "Exact sequential simulation of binary variables given their sum". */
class HusebyTest {
  private static final double[] P = {0.2, 0.4, 0.6, 0.8};

  /** The paper's O(n²) scan, from its own recursion and sharing no code with the product. */
  private static final class Scan {
    private final double[][] mu;
    long comparisons;

    Scan(double[] p) {
      int n = p.length;
      mu = new double[n][n + 2];
      double[] later = Oracles.logMasses(new double[n + 1]);
      for (int m = n - 1; m >= 0; m--) {
        double[] masses = later.clone();
        masses[0] += Math.log1p(-p[m]);
        for (int r = 1; r <= n - m; r++) {
          double yes = Math.log(p[m]) + later[r - 1];
          masses[r] = Oracles.logSum(yes, Math.log1p(-p[m]) + later[r]);
          mu[m][r] = Math.exp(yes - masses[r]);
        }
        later = masses;
      }
    }

    int[] sequence(double[] uniforms) {
      int[] order = new int[mu.length];
      boolean[] isOne = new boolean[mu.length];
      for (int s = 1; s <= mu.length; s++) {
        int needed = s;
        int m = 0;
        while (isOne[m] || exceeds(uniforms[m], mu[m][needed])) {
          needed -= isOne[m++] ? 1 : 0;
        }
        isOne[m] = true;
        order[s - 1] = m;
      }
      return order;
    }

    private boolean exceeds(double uniform, double chance) {
      comparisons++;
      return uniform > chance;
    }
  }

  @Test
  void table1() {
    double[][] table = {
      {0.0384, 0.2464, 0.4304, 0.2464, 0.0384},
      {0.0480, 0.2960, 0.4640, 0.1920, 0},
      {0.0800, 0.4400, 0.4800, 0, 0},
      {0.2, 0.8, 0, 0, 0},
      {1, 0, 0, 0, 0}
    };
    for (int m = 0; m <= 4; m++) {
      var law = PoissonBinomial.of(Arrays.copyOfRange(P, m, 4));
      assertThat(IntStream.rangeClosed(0, 4).mapToDouble(law::probability).toArray())
          .containsExactly(table[m], within(1e-15));
    }
  }

  @Test
  void table2() {
    double[][] table = {{0.0390, 0.1375, 0.3766, 1}, {0.1081, 0.3793, 1}, {0.2727, 1}, {1}};
    double[] odds = new Units(P).scaledOdds();
    var later = new SuffixRatios(4);
    for (int m = 3; m >= 0; m--) {
      for (int r = 1; r <= 4 - m; r++) {
        assertThat(later.chance(odds[m], r)).isCloseTo(table[m][r - 1], within(5e-5));
      }
      later.add(odds[m]);
    }
  }

  @Test
  void workedExample() {
    double[] uniforms = {0.358, 0.291, 0.516, 0.891};
    int[] order = new int[4];
    HusebySequences.of(P).newSampler().draw(Oracles.replay(uniforms), order);
    assertThat(order).containsExactly(3, 1, 0, 2);
    int[][] steps = {{3}, {1, 3}, {0, 1, 3}, {0, 1, 2, 3}};
    for (int[] step : steps) {
      int[] chosen = new int[step.length];
      new DirectTable(new Units(P).scaledOdds(), step.length)
          .drawOneByOne(Oracles.replay(uniforms), chosen);
      assertThat(chosen).isEqualTo(step);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 971, 3818, 8540, 15132, 23612",
    "2, 663, 2577, 5738, 10158, 15805",
    "3, 352, 1331, 2934, 5167, 8013",
    "4, 322, 814, 1314, 1815, 2311"
  })
  void table3(int shape, int at50, int at100, int at150, int at200, int at250) {
    int[] means = {at50, at100, at150, at200, at250};
    int runs = 500;
    for (int row = 0; row < means.length; row++) {
      int n = 50 * (row + 1);
      double[] p = new double[n];
      Arrays.setAll(
          p,
          i ->
              switch (shape) {
                case 1 -> (i + 1.0) / (n + 1);
                case 2 -> 0.5;
                case 3 -> 1 - (i + 1.0) / (n + 1);
                default -> Math.pow(0.9, i + 1);
              });
      var scan = new Scan(p);
      double total = 0;
      double squares = 0;
      for (int run = 0; run < runs; run++) {
        scan.comparisons = 0;
        scan.sequence(Oracles.uniforms(n, run));
        total += (double) scan.comparisons;
        squares += (double) (scan.comparisons * scan.comparisons);
      }
      double mean = total / runs;
      // The paper's figures are rounded means of 10,000 runs.
      double error = Math.sqrt((squares / runs - mean * mean) * (1.0 / runs + 1e-4));
      assertThat(mean).isCloseTo(means[row], within(Oracles.Z * error + 0.5));
    }
  }

  @Property(tries = 100, seed = "1")
  void theFastSequenceIsTheScansOnTheSameUniforms(
      @ForAll @IntRange(min = 2, max = 130) int n,
      @ForAll @IntRange(min = 1, max = 30) int power,
      @ForAll boolean tabled,
      @ForAll long seed) {
    assertEqualsTheScan(n, power, tabled, seed);
  }

  @Test
  void soIsASequenceLongEnoughForTheFenwickTree() {
    assertEqualsTheScan(700, 2, true, 1);
    assertEqualsTheScan(1024, 1, false, 2);
  }

  private static void assertEqualsTheScan(int n, int power, boolean tabled, long seed) {
    double[] p = Arrays.stream(Oracles.uniforms(n, seed)).map(u -> Math.pow(u, power)).toArray();
    SequenceSampler sampler = new HusebySequences(new Units(p), tabled).newSampler();
    var scan = new Scan(p);
    int[] order = new int[n];
    for (int draw = 1; draw <= 3; draw++) {
      double[] uniforms = Oracles.uniforms(n, seed + draw);
      sampler.draw(Oracles.replay(uniforms), order);
      assertThat(order).isEqualTo(scan.sequence(uniforms));
    }
  }
}
