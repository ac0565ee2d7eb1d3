package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Module;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.seldom.framework.Block;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.BlockRunner;
import org.seldom.framework.CheckpointFile;
import org.seldom.framework.Estimate;
import org.seldom.framework.Estimation;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;
import org.seldom.input.Node;

/** A pilot grows with its job, and a seed still settles the digits. */
class ShortPilotTest {
  private static final Study EASY =
      Study.of(
          Node.parse(
              """
          problem: {type: partial-sums, steps: 20, threshold: 2}
          target: W = 0
          estimators: auto
          precision: 1%
          seed: 3
          """,
              "easy", Path.of(".")));
  private static final Study EXACTING = EASY.with("precision", "0.02%");

  private static Estimation run(Module... modules) {
    return Seldom.run(modules).results().get(0).estimation().orElseThrow();
  }

  @Test
  void onlyAJobThatRepaysTuningIsTuned() {
    assertThat(run(EASY).choices().get("chosen")).isIn("raw", "cbse");
    assertThat(run(EXACTING).choices()).containsEntry("chosen", "fitted-stein");
  }

  @Test
  void anotherProcessRepeatsTheShortPilot() {
    BlockExecutor elsewhere =
        work -> {
          BlockRunner runner =
              Seldom.runner(Seldom.injector(EASY)).blockRunner(work.ticket()).get();
          for (Optional<Block> block = work.nextBlock();
              block.isPresent();
              block = work.nextBlock()) {
            work.deliver(block.get(), runner.run(block.get()));
          }
        };
    assertThat(
            run(EASY, binder -> binder.bind(BlockExecutor.class).toInstance(elsewhere)).estimate())
        .isEqualTo(run(EASY).estimate());
  }

  @Test
  void aResumedJobThatOutgrowsItsPilotGivesTheDigitsOfAFreshOne(@TempDir Path folder) {
    assertThat(saving(EASY, folder).estimate()).isEqualTo(run(EASY).estimate());
    assertThat(saving(EXACTING, folder).estimate()).isEqualTo(run(EXACTING).estimate());
  }

  private static Estimation saving(Study study, Path folder) {
    try (CheckpointFile file = CheckpointFile.open(folder.resolve("run.ckpt"), study, note -> {})) {
      return run(file);
    }
  }

  /**
   * Here fitted-stein has a hundredth of the variance of tilts, but a bound that keeps a short
   * job's interval wide.
   */
  @Test
  void aShortJobGetsTheMethodWithTheNarrowerInterval(@TempDir Path folder) {
    Study study =
        Answers.study(
            folder,
            "problem: {type: pattern, alphabet: [0, 1], length: 9000, patterns: [0000011111],"
                + " transitions: [[0.3, 0.7], [0.2, 0.8]]}, target: W >= 12, runs: 3000,"
                + " estimators: [auto, fitted-stein, exact]");
    StudyResult result = Seldom.run(study);
    Estimate chosen = result.estimate("auto");
    Estimate stein = result.estimate("fitted-stein");
    assertThat(chosen.high() - chosen.low()).isLessThan((stein.high() - stein.low()) / 2);
    Answers.assertFinds(result.results().get(0), result.estimate("exact").value(), 0.05);
  }
}
