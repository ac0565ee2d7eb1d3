package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.seldom.framework.Estimate;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.framework.verify.Conformance;

class PipelineTest {
  @Test
  void abilitiesAgreeWithPlainSimulation() {
    Conformance.of(new Pipeline(20, 0.1, 2)).check().requirePassed();
  }

  @Test
  void matchesAKnownAnswer() {
    // Of the 1024 states of ten stations, 144 (a Fibonacci number) have no two failures in a row.
    Study study =
        Study.builder()
            .problem("pipeline", Map.of("stations", 10, "failure", 0.5, "gap", 2))
            .target("W = 0")
            .estimators("cbse")
            .runs(200_000)
            .seed(1)
            .build();
    Estimate flowing = Seldom.run(study).estimate("cbse");
    // Four standard errors fail a correct model for about one seed in 16,000.
    assertEquals(144.0 / 1024, flowing.value(), 4 * flowing.standardError());
  }
}
