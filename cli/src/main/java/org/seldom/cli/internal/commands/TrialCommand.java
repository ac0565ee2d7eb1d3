package org.seldom.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.cli.internal.options.Arguments;
import org.seldom.cli.internal.options.FormatOption;
import org.seldom.cli.internal.options.PluginOptions;
import org.seldom.cli.internal.terminal.ExitStatus;
import org.seldom.cli.internal.terminal.OutputFile;
import org.seldom.cli.internal.terminal.Terminal;
import org.seldom.cli.trial.EstimatorTrial;
import org.seldom.cli.trial.TrialResult;
import org.seldom.framework.Provenance;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;
import org.seldom.framework.internal.results.TableRenderer;
import org.seldom.framework.results.ResultFormat;
import org.seldom.input.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code seldom trial}. */
@Command(
    name = "trial",
    description = "Judge estimators on generated questions with known answers.",
    footer = {"", "The exit status is 1 if one is shown to be wrong."},
    sortOptions = false,
    abbreviateSynopsis = true)
final class TrialCommand implements Callable<Integer> {
  private final Terminal terminal;

  @picocli.CommandLine.Parameters(
      arity = "1..*",
      paramLabel = "ESTIMATOR",
      description = "A name, or one with options as in '{name: cbse, probes: 8}'.")
  private List<String> estimators = new ArrayList<>();

  @Mixin private FormatOption formatOption = new FormatOption();
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Option(
      names = "--report",
      paramLabel = "FILE",
      order = 2,
      description = "Also write an HTML page, with the performance profile.")
  private @Nullable Path report;

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 3,
      description = "Which questions are asked. Default: 1.")
  private String seed = "1";

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      order = 4,
      description = "About how long each trial takes. Default: 60s.")
  private String time = "60s";

  @Option(
      names = "--failures",
      paramLabel = "DIR",
      order = 5,
      description = "Where failing questions are written, as studies. Default: trial-failures.")
  private Path failures = Path.of("trial-failures");

  TrialCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    ResultFormat format = formatOption.format(null);
    if (format == ResultFormat.CSV) {
      throw new InputException("--format: CSV has no place for a trial's tables; use json");
    }
    OutputFile page = report == null ? null : OutputFile.checked("--report", report, List.of());
    long chosen = Arguments.value("--seed", seed).asLong();
    List<EstimatorTrial> trials =
        estimators.stream()
            .map(
                name ->
                    EstimatorTrial.of(name)
                        .withSeed(chosen)
                        .withTime(Arguments.value("--time-limit", time).asDuration())
                        .withWiring(plugins::injector))
            .toList();
    trials.forEach(EstimatorTrial::check);
    List<TrialResult> results =
        trials.stream().map(trial -> trial.run(terminal::showStatus)).toList();
    terminal.showStatus("");
    StudyResult shown =
        new StudyResult(
            Study.builder().set("title", "Trial with the seed " + chosen).seed(chosen).build(),
            List.of(),
            List.of(),
            List.of(),
            false,
            results.stream().map(TrialResult::section).toList(),
            new Provenance(List.of(), List.of(), Set.of()));
    if (format == ResultFormat.TABLE) {
      // The title has the seed, and the verdict is to be the last word.
      terminal.print(
          new TableRenderer(terminal.page()).text(shown).replaceFirst("\\nSeed -?\\d+\\.\\n$", ""));
    } else {
      FormatOption.print(shown, format, terminal);
    }
    if (page != null) {
      page.write(out -> ResultFormat.REPORT.write(shown, out));
    }
    List<TrialResult.Failure> found =
        results.stream().flatMap(result -> result.failures().stream()).toList();
    if (found.isEmpty()) {
      return 0;
    }
    write(found);
    return ExitStatus.FAILED;
  }

  /** Files of an earlier trial are kept. */
  private void write(List<TrialResult.Failure> found) {
    try {
      Files.createDirectories(failures);
      for (TrialResult.Failure failure : found) {
        Path file =
            IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> failures.resolve(failure.check() + "-" + number + ".yaml"))
                .filter(free -> !Files.exists(free))
                .findFirst()
                .orElseThrow();
        Files.writeString(file, failure.study());
      }
      terminal.tell("seldom: each fault has a study that repeats it in " + failures);
    } catch (IOException e) {
      terminal.warn(
          "cannot write the failing studies to "
              + failures
              + ": "
              + ExitStatus.reason(e)
              + "; --format json has them too");
    }
  }
}
