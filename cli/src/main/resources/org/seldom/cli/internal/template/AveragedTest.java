package example;

import org.junit.jupiter.api.Test;
import org.seldom.cli.trial.EstimatorTrial;

class AveragedTest {
  /** It takes about a minute, and fails a sound estimator for at most one seed in 1,000. */
  @Test
  void passesItsTrial() {
    EstimatorTrial.of("averaged").run().requirePassed();
  }
}
