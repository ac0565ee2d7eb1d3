package org.seldom.cli.internal.commands;

import com.google.inject.Module;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.seldom.cli.internal.options.Arguments;
import org.seldom.cli.internal.options.CheckpointOption;
import org.seldom.cli.internal.options.FormatOption;
import org.seldom.cli.internal.options.StudyEdits;
import org.seldom.cli.internal.options.StudyNames;
import org.seldom.cli.internal.options.StudyOptions;
import org.seldom.cli.internal.terminal.ExitStatus;
import org.seldom.cli.internal.terminal.InterruptGuard;
import org.seldom.cli.internal.terminal.Logging;
import org.seldom.cli.internal.terminal.OutputFile;
import org.seldom.cli.internal.terminal.ProgressLine;
import org.seldom.cli.internal.terminal.Terminal;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.ProgressListener;
import org.seldom.framework.Result;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;
import org.seldom.framework.StudyRunner;
import org.seldom.framework.internal.results.Sections;
import org.seldom.framework.internal.text.Json;
import org.seldom.framework.results.ResultFormat;
import org.seldom.framework.section.Section;
import org.seldom.input.Node;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code seldom run}. */
@Command(
    name = "run",
    description = "Run a study, or several in one process.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class RunCommand implements Callable<Integer> {
  private static final int MOST_THREADS = 4096;

  private final Terminal terminal;
  private final List<Module> overrides;

  @Mixin private StudyOptions studyOptions = new StudyOptions();
  @Mixin private CheckpointOption checkpoint = new CheckpointOption();

  @Mixin private FormatOption formatOption = new FormatOption();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      order = 2,
      description =
          "Write the result to a file instead of standard output. In the name of any file, {study} stands for the study's.")
  private @Nullable Path output;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      order = 3,
      description = "Also write a self-contained HTML page, with charts.")
  private @Nullable Path report;

  @Option(
      names = "--runs",
      paramLabel = "N",
      order = 10,
      description = "Stop after this many runs.")
  private @Nullable String runs;

  @Option(
      names = "--precision",
      paramLabel = "SHARE",
      order = 11,
      description = "Stop at this standard error over the estimate, such as 0.1%%.")
  private @Nullable String precision;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      order = 12,
      description = "Stop each estimator after this time, such as 30s.")
  private @Nullable String timeLimit;

  @Option(
      names = "--calls",
      paramLabel = "N",
      order = 12,
      description = "Call the model at most so often, pilots and checks included.")
  private @Nullable String calls;

  @Option(
      names = "--estimators",
      paramLabel = "LIST",
      order = 13,
      description = "Replace the study's estimators, as in raw,cbse or all.")
  private List<String> estimators = new ArrayList<>();

  @Option(
      names = "--target",
      paramLabel = "TARGET",
      order = 14,
      description = "Replace the study's targets, as in 'W >= 2'. Repeatable.")
  private List<String> targets = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 30,
      description = "The threads to use; the digits do not depend on it. Default: one a core.")
  private @Nullable String threads;

  RunCommand(Terminal terminal, List<Module> overrides) {
    this.terminal = terminal;
    this.overrides = overrides;
  }

  /** The command with no option but its study. */
  RunCommand of(Path study) {
    studyOptions = new StudyOptions(study);
    return this;
  }

  @Override
  public Integer call() {
    ResultFormat format = formatOption.format(output);
    List<StudyOptions> studies = studyOptions.each();
    if (studies.size() == 1) {
      return run(studies.get(0), format, (result, file) -> deliver(result, format, file));
    }
    StudyNames.requireOwnFiles(studies, "--report", Optional.ofNullable(report));
    StudyNames.requireOwnFiles(studies, "--checkpoint", checkpoint.file());
    boolean apart = output != null && StudyNames.isPattern(output);
    if (apart || format == ResultFormat.LATEX) {
      StudyNames.requireOwnFiles(
          studies, "--output", Optional.of(Objects.requireNonNullElse(output, Path.of("-"))));
    }
    List<String> failed = new ArrayList<>();
    int worst = 0;
    try (JointOutput joint =
        new JointOutput(
            format,
            apart ? null : outputFile(output, studies.stream().map(StudyOptions::file).toList()),
            terminal,
            !apart)) {
      for (StudyOptions study : studies) {
        int status;
        try {
          status =
              run(
                  study,
                  format,
                  (result, file) -> {
                    if (apart) {
                      deliver(result, format, file);
                    } else {
                      joint.add(study.file(), result);
                    }
                  });
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
          status = ExitStatus.report(e, terminal, Logging.isDebug());
          if (status == 0) {
            return worst;
          }
          joint.addFailure(study.file(), ExitStatus.message(e));
        }
        if (status == ExitStatus.INTERRUPTED) {
          return status;
        }
        if (status != 0) {
          failed.add(study.file().toString());
        }
        worst = Math.max(worst, status);
      }
    }
    if (worst != 0) {
      terminal.tell(
          "seldom: "
              + failed.size()
              + " of "
              + studies.size()
              + " studies failed: "
              + String.join(", ", failed));
    }
    return worst;
  }

  private static @Nullable OutputFile outputFile(@Nullable Path named, List<Path> taken) {
    return named == null || named.toString().equals("-")
        ? null
        : OutputFile.checked("--output", named, taken);
  }

  /** Takes a result, and the file that is meant for it. */
  private interface Delivery {
    void accept(StudyResult result, @Nullable OutputFile file);
  }

  private int run(StudyOptions options, ResultFormat format, Delivery delivery) {
    try {
      return run(
          options,
          checkpoint.open(
              options.study(this::withOptions), path -> StudyNames.in(path, options), terminal),
          format,
          delivery);
    } finally {
      checkpoint.close();
    }
  }

  private int run(StudyOptions options, Study study, ResultFormat format, Delivery delivery) {
    StudyRunner runner = Seldom.runner(options.injector(modules(study).toArray(new Module[0])));
    List<Path> taken = new ArrayList<>(runner.check());
    studyOptions.each().forEach(each -> taken.add(each.file()));
    taken.addAll(options.pluginJars());
    checkpoint.file().ifPresent(saved -> taken.add(StudyNames.in(saved, options)));
    Path named = output == null ? null : StudyNames.in(output, options);
    OutputFile file = outputFile(named, taken);
    if (named != null) {
      taken.add(named);
    }
    OutputFile page =
        report == null
            ? null
            : OutputFile.checked("--report", StudyNames.in(report, options), taken);
    try (InterruptGuard guard = new InterruptGuard(runner.interrupter(), terminal)) {
      StudyResult result = runner.run();
      guard.studyEnded();
      checkpoint.close();
      terminal.showStatus("");
      if (!result.partial() && result.results().stream().allMatch(r -> r.estimation().isEmpty())) {
        throw study.definition().error(whyNoEstimate(result.results()));
      }
      try {
        delivery.accept(result, file);
      } finally {
        // A reader that closes the pipe early must not cost the report.
        if (page != null) {
          page.write(out -> ResultFormat.REPORT.write(result, out));
        }
      }
      if (format == ResultFormat.CSV) {
        Sections.of(result).stream()
            .filter(section -> !section.key().isEmpty())
            .map(Section::title)
            .distinct()
            .forEach(
                title ->
                    terminal.warn(
                        "CSV has no place for '" + title + "'; use --format json or table"));
      }
      List<String> failed =
          result.results().stream()
              .filter(Result::failed)
              .map(Result::estimator)
              .distinct()
              .toList();
      if (!failed.isEmpty()) {
        terminal.tell(
            "seldom: "
                + String.join(", ", failed)
                + " failed; the other results stand, and --debug shows where");
        return ExitStatus.FAILED;
      }
      if (result.partial()) {
        terminal.tell("seldom: interrupted; the results are partial");
        return ExitStatus.INTERRUPTED;
      }
      return 0;
    }
  }

  private Node withOptions(Node study) {
    Node changed = StudyEdits.setFromOption(study, "runs", runs);
    changed = StudyEdits.setFromOption(changed, "precision", precision);
    changed = StudyEdits.setFromOption(changed, "time-limit", timeLimit);
    changed = StudyEdits.setFromOption(changed, "calls", calls);
    if (!estimators.isEmpty()) {
      String list = String.join(", ", estimators).strip();
      String yaml = list.startsWith("[") ? list : "[" + list + "]";
      changed = StudyEdits.set(changed, "estimators", StudyEdits.yaml(yaml, "--estimators"));
    }
    if (!targets.isEmpty()) {
      changed = StudyEdits.set(changed, "target", StudyEdits.yaml(Json.line(targets), "--target"));
    }
    return changed;
  }

  private List<Module> modules(Study study) {
    Optional<BlockExecutor> executor =
        Optional.ofNullable(threads)
            .map(
                count ->
                    BlockExecutor.onThreads(
                        (int) Arguments.count("--threads", count, 1, MOST_THREADS)));
    List<Module> modules = new ArrayList<>();
    modules.add(
        binder -> {
          binder.install(study);
          binder
              .bindConstant()
              .annotatedWith(com.google.inject.name.Names.named("report"))
              .to(report != null);
          executor.ifPresent(given -> binder.bind(BlockExecutor.class).toInstance(given));
          if (terminal.isInteractive()) {
            binder.bind(ProgressListener.class).toInstance(new ProgressLine(terminal, study));
          }
        });
    modules.addAll(checkpoint.modules());
    modules.addAll(overrides);
    return modules;
  }

  private void deliver(StudyResult result, ResultFormat format, @Nullable OutputFile file) {
    if (file == null) {
      FormatOption.print(result, format, terminal);
      return;
    }
    try {
      file.write(out -> format.write(result, out));
    } catch (UncheckedIOException e) {
      // A disk that filled during the run must not cost its result.
      try {
        if (!ExitStatus.isClosedPipe(e.getCause())) {
          FormatOption.print(result, format, terminal);
        }
      } catch (UncheckedIOException also) {
        e.addSuppressed(also);
      }
      throw e;
    }
  }

  private static String whyNoEstimate(List<Result> skipped) {
    StringBuilder message = new StringBuilder("every estimator was skipped");
    skipped.stream()
        .map(result -> "\n  " + result.estimator() + ": " + result.skipped().orElse(""))
        .distinct()
        .limit(20)
        .forEach(message::append);
    return message.toString();
  }
}
