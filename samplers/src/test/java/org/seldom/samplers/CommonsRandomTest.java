package org.seldom.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.junit.jupiter.api.Test;

class CommonsRandomTest {
  private final CommonsRandom commons = new CommonsRandom();

  /** Each mean has a false alarm for 1 seed in 16,000. */
  @Test
  void eachLibraryDrawsItsLaw() {
    requireMean(new GammaDistribution(commons, 3, 2)::sample, 6, Math.sqrt(12));
    requireMean(PoissonSampler.of(commons, 50)::sample, 50, Math.sqrt(50));
    requireMean(BetaDistribution.of(2, 3).createSampler(commons)::sample, 0.4, 0.2);
  }

  private void requireMean(DoubleSupplier draw, double mean, double sd) {
    commons.use(RandomStream.of(1));
    assertThat(DoubleStream.generate(draw).limit(40_000).sum() / 40_000)
        .isCloseTo(mean, within(4 * sd / 200));
  }

  @Test
  void aRunDependsOnItsStreamAlone() {
    NormalDistribution normal = new NormalDistribution(commons, 0, 1);
    assertThatThrownBy(normal::sample).hasMessageContaining("use(random)");
    commons.use(RandomStream.of(1));
    double first = normal.sample();
    commons.use(RandomStream.of(1));
    assertThat(normal.sample()).isEqualTo(first);
  }
}
