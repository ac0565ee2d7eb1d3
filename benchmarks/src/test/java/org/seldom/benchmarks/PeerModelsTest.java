package org.seldom.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.seldom.framework.Estimate;
import org.seldom.framework.Seldom;

/** Both sides of the comparison must be estimating the same thing. */
class PeerModelsTest {
  private static final int RUNS = 20_000;

  static List<KnownStudy> studies() {
    return KnownStudy.HEADLINE;
  }

  /** Each check has one false alarm in 150,000 seeds. */
  @ParameterizedTest
  @MethodSource("studies")
  void bothSidesFindTheKnownValue(KnownStudy known) {
    double error = Math.sqrt(known.truth() * (1 - known.truth()) / RUNS);
    BooleanSupplier peer = SsjModels.of(known.name());
    assertThat((double) IntStream.range(0, RUNS).filter(run -> peer.getAsBoolean()).count() / RUNS)
        .isCloseTo(known.truth(), within(4.5 * error));
    Estimate ours =
        Seldom.run(known.study().with("estimators", "chen-stein").with("runs", RUNS))
            .estimate("chen-stein");
    assertThat(ours.value()).isCloseTo(known.truth(), within(4.5 * ours.standardError()));
  }
}
