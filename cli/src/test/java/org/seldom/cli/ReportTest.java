package org.seldom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.seldom.cli.Invocation.seldom;
import static org.seldom.cli.Invocation.seldomOn;

import com.google.inject.Module;
import com.google.inject.Provider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.Interrupter;
import org.seldom.framework.ProgressListener;
import org.seldom.framework.Result;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;
import org.seldom.framework.internal.chart.ChartScale;
import org.seldom.framework.internal.chart.ChartValue;
import org.seldom.framework.internal.report.ReportMeasures;
import org.seldom.framework.internal.results.Comparison;
import org.seldom.framework.internal.text.Version;
import org.seldom.input.Node;

/** The report's file, its intervals and its axes. */
class ReportTest {
  @TempDir Path folder;

  @Test
  void theReportComesBesideTheUsualResult() throws IOException {
    Path page = Invocation.write(folder.resolve("r.html"), "old");
    Invocation run = seldom("run", ReportStudies.EXACT_ONLY.study(folder), "--report", page);
    assertThat(run.succeeded().out()).contains("0.5072972343");
    assertThat(Files.readString(page))
        .startsWith("<!DOCTYPE html>")
        .contains("0.5072972343", "Seed 1. Seldom " + Version.current(), "birthday");
  }

  @Test
  void aFileThatCannotBeWrittenIsFoundBeforeTheRun() {
    Path study = ReportStudies.TWO_KEYS.study(folder);
    Path page = folder.resolve("r.html");
    seldom("run", study, "--report", folder.resolve("no/r.html"))
        .refused("--report", "no directory");
    seldom("run", study, "--report", study).refused("--report", "also uses");
    seldom("run", study, "--report", page, "--output", page).refused("--report", "also uses");
    assertThat(page).doesNotExist();
  }

  @Test
  void anInterruptedStudyHasAReportThatSaysSo() throws IOException {
    Module interrupting =
        binder -> {
          Provider<Interrupter> interrupter = binder.getProvider(Interrupter.class);
          binder.bind(ProgressListener.class).toInstance(progress -> interrupter.get().interrupt());
        };
    Path study = ReportStudies.TWO_KEYS.study(folder);
    Path page = folder.resolve("r.html");
    Invocation run =
        seldomOn(UTF_8, List.of(interrupting), "run", study, "--runs", "1e15", "--report", page);
    assertThat(run.status()).isEqualTo(130);
    assertThat(Files.readString(page)).contains("Partial: the study was interrupted");
  }

  /**
   * The logarithm of the gain should scatter over seeds as its intervals say. Over 200 seeds the
   * scatter is known to 5%, so the bound of 20% has a false-alarm rate near 1e-4.
   */
  @Test
  void theIntervalOfAGainMatchesItsScatter() {
    int seeds = 200;
    String yaml =
        """
        problem: {type: birthday, types: 30, draws: 12, quotas: 3}
        estimators: [raw, cbse]
        runs: 2000
        """;
    List<Integer> all = IntStream.rangeClosed(1, seeds).boxed().toList();
    StudyResult result =
        Seldom.run(Study.of(Node.parse(yaml + "sweep: {seed: " + all + "}", "study", Path.of(""))));
    ReportMeasures measures = new ReportMeasures(result);
    List<ChartValue> gains =
        Comparison.of(result).stream()
            .map(one -> measures.varianceGain(one, one.results().get(1)).orElseThrow())
            .toList();
    double mean = gains.stream().mapToDouble(gain -> Math.log(gain.value())).sum() / seeds;
    double squares =
        gains.stream().mapToDouble(gain -> Math.pow(Math.log(gain.value()) - mean, 2)).sum();
    double claimed =
        gains.stream().mapToDouble(gain -> Math.log(gain.high() / gain.value()) / 1.96).sum()
            / seeds;
    assertThat(Math.sqrt(squares / (seeds - 1)) / claimed).isCloseTo(1, within(0.2));
  }

  /** One cut set occurs in no run, so post-stratification allows for a bias. */
  @Test
  void aVarianceThatUnderstatesTheErrorIsMarkedAndGivesNoGain() {
    StudyResult result = Seldom.run(Study.read(ReportStudies.MARKUP.study(folder)));
    Comparison all = Comparison.of(result).get(0);
    ReportMeasures measures = new ReportMeasures(result);
    assertThat(all.simulated())
        .filteredOn(one -> measures.variance(one).orElseThrow().rough())
        .allMatch(one -> measures.varianceGain(all, one).isEmpty())
        .extracting(Result::estimator)
        .containsExactly("post-stratification");
  }

  @ParameterizedTest
  @CsvSource({
    "false, 0, 0",
    "false, 0.5, 0.5",
    "false, -3e-301, 1e-300",
    "false, 0.999999998, 0.999999999",
    "false, 4.9e-324, 1e-323",
    "true, 1e-300, 1",
    "true, 3, 3",
    "true, 1.1, 1.9",
    "true, 0.9, 1100"
  })
  void anAxisHoldsItsValuesAndHasDistinctTicks(boolean log, double low, double high) {
    ChartScale scale = ChartScale.of(log, DoubleStream.of(low, high));
    assertThat(scale.share(low)).isStrictlyBetween(0.0, 1.0);
    assertThat(scale.share(high)).isStrictlyBetween(0.0, 1.0);
    assertThat(scale.ticks()).hasSizeBetween(2, 7).isSorted();
    assertThat(scale.ticks().stream().map(scale::label)).doesNotHaveDuplicates();
  }

  @Test
  void aLogAxisPutsTheGeometricMeanInTheMiddle() {
    ChartScale scale = ChartScale.of(true, DoubleStream.of(1e-4, 0, 1));
    assertThat(scale.percent(0.01)).isEqualTo("50.0%");
    assertThat(scale.ticks()).containsExactly(1e-4, 1e-3, 0.01, 0.1, 1.0);
  }
}
