package org.seldom.cli.internal.commands;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.seldom.cli.internal.options.Arguments;
import org.seldom.cli.internal.options.StudyOptions;
import org.seldom.cli.internal.terminal.Failures;
import org.seldom.cli.internal.terminal.Terminal;
import org.seldom.framework.Study;
import org.seldom.framework.internal.results.StudyValues;
import org.seldom.framework.internal.study.Scenario;
import org.seldom.framework.internal.study.Scenarios;
import org.seldom.framework.verify.Check;
import org.seldom.framework.verify.Conformance;
import org.seldom.input.Node;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code seldom verify}. */
@Command(
    name = "verify",
    description = "Test a problem's declared abilities against its plain simulation.",
    footer = {"", "The exit status is 1 if a check fails."},
    sortOptions = false,
    abbreviateSynopsis = true)
final class VerifyCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final Map<Check.Status, Integer> totals = new EnumMap<>(Check.Status.class);
  private int points;

  @Mixin private StudyOptions studyOptions = new StudyOptions();

  @Option(
      names = "--effort",
      paramLabel = "TIME",
      order = 1,
      description = "The work for each point of the sweep, counted and not clocked. Default: 1s.")
  private @Nullable String effort;

  VerifyCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    double work = work();
    Study study = studyOptions.study();
    List<String> warnings =
        studyOptions
            .injector(study)
            .getInstance(Scenarios.class)
            .forEach(point -> verify(point, work));
    warnings.forEach(terminal::warn);
    terminal.print(summary());
    return totals.containsKey(Check.Status.FAILED) ? Failures.FAILED : 0;
  }

  private double work() {
    if (effort == null) {
      return Conformance.DEFAULT_WORK;
    }
    Node given = Arguments.value("--effort", effort);
    double nanoseconds = (double) given.asDuration().toMillis() * 1e6;
    if (nanoseconds <= 0) {
      throw given.error(effort + " leaves no time; use an effort such as 10s");
    }
    return nanoseconds;
  }

  private void verify(Scenario point, double work) {
    points++;
    StringBuilder heading = new StringBuilder(point.problemName());
    point
        .parameters()
        .forEach(
            (key, value) ->
                heading.append(", ").append(key).append(" = ").append(StudyValues.text(value)));
    int events = point.problem().eventCount();
    terminal.print(
        String.format(
            Locale.ROOT,
            "%s: %,d event%s, seed %d\n",
            heading,
            events,
            events == 1 ? "" : "s",
            point.settings().seed()));
    StringBuilder text = new StringBuilder();
    for (Check check :
        Conformance.of(point.problem())
            .withSeed(point.settings().seed())
            .withWork(work)
            .check()
            .checks()) {
      totals.merge(check.status(), 1, Integer::sum);
      String lead = String.format(Locale.ROOT, "  %-16s  %-19s  ", check.name(), check.status());
      text.append(terminal.page().paragraph(lead, check.detail(), lead.length()));
    }
    terminal.print(text + "\n");
  }

  private String summary() {
    int failed = totals.getOrDefault(Check.Status.FAILED, 0);
    int weak = totals.getOrDefault(Check.Status.TOO_LITTLE_EVIDENCE, 0);
    String text =
        (failed == 0
                ? "No check failed"
                : "FAILED: " + failed + (failed == 1 ? " check" : " checks"))
            + "; "
            + totals.getOrDefault(Check.Status.PASSED, 0)
            + " passed"
            + (weak == 0 ? "." : ", and " + weak + " had too little evidence.");
    if (failed > 0) {
      text +=
          String.format(
              Locale.ROOT,
              " Mend the first failure first, as it may cause the others. A correct problem fails by chance for at most 1 seed in %,.0f%s.",
              1 / Conformance.FALSE_ALARM_RATE,
              points > 1 ? " at each point" : "");
    } else if (weak > 0) {
      text +=
          " To test more, make the events likelier or the problem smaller with --set, or raise --effort.";
    }
    return terminal.page().paragraph("", text, 0);
  }
}
