package org.seldom.cli.internal.commands;

import com.google.inject.Injector;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.seldom.cli.internal.options.Arguments;
import org.seldom.cli.internal.options.StudyOptions;
import org.seldom.cli.internal.terminal.ExitStatus;
import org.seldom.cli.internal.terminal.Terminal;
import org.seldom.framework.Study;
import org.seldom.framework.internal.calls.CallMeter;
import org.seldom.framework.internal.results.StudyValues;
import org.seldom.framework.internal.study.Scenario;
import org.seldom.framework.internal.study.Scenarios;
import org.seldom.framework.internal.text.Page;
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
  private final List<Check> checks = new ArrayList<>();
  private int points;

  @Mixin private StudyOptions studyOptions = new StudyOptions();

  @Option(
      names = "--effort",
      paramLabel = "TIME",
      order = 1,
      description = "The work for each point of the sweep, counted and not clocked. Default: 1s.")
  private @Nullable String effort;

  @Option(
      names = "--strict",
      order = 2,
      description = "Also fail if some claim went unchecked, for lack of evidence.")
  private boolean strict;

  VerifyCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    double work = work();
    Study study = studyOptions.study();
    Injector injector = studyOptions.injector(study);
    CallMeter meter = injector.getInstance(CallMeter.class);
    List<String> warnings =
        injector.getInstance(Scenarios.class).forEach(point -> verify(point, work, meter));
    warnings.forEach(terminal::warn);
    terminal.print(summary());
    return !named(Check.Status.FAILED).isEmpty()
            || (strict && !named(Check.Status.TOO_LITTLE_EVIDENCE).isEmpty())
        ? ExitStatus.FAILED
        : 0;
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

  private void verify(Scenario point, double work, CallMeter meter) {
    meter.divide(point.settings().calls(), 1);
    meter.beginTurn(1);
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
    Conformance.of(point.problem())
        .withSeed(point.settings().seed())
        .withWork(work)
        .check(
            name -> terminal.showStatus("  checking " + name + "…"),
            check ->
                show(
                    meter.hasRefused() && check.status() == Check.Status.FAILED
                        ? new Check(
                            check.name(),
                            Check.Status.TOO_LITTLE_EVIDENCE,
                            "the calls are used up",
                            OptionalInt.empty())
                        : check));
    terminal.print("\n");
  }

  private void show(Check check) {
    checks.add(check);
    terminal.showStatus("");
    String lead = String.format(Locale.ROOT, "  %-16s  %-19s  ", check.name(), check.status());
    Page page = terminal.page();
    terminal.print(
        page.width() < 2 * lead.length() - 2
            ? lead.stripTrailing() + "\n" + page.entry("", check.detail(), 4)
            : page.paragraph(lead, check.detail(), lead.length()));
  }

  private List<String> named(Check.Status status) {
    return checks.stream()
        .filter(check -> check.status() == status)
        .map(Check::name)
        .distinct()
        .toList();
  }

  private String summary() {
    List<String> failed = named(Check.Status.FAILED);
    List<String> weak = named(Check.Status.TOO_LITTLE_EVIDENCE);
    String unchecked =
        weak.isEmpty()
            ? ""
            : " These went unchecked, for lack of evidence: " + String.join(", ", weak) + ".";
    String text;
    if (!failed.isEmpty()) {
      text =
          String.format(
              Locale.ROOT,
              "FAILED: %s. Mend the first failure first, as it may cause the others. A correct problem fails by chance for at most 1 seed in %,.0f%s.%s",
              String.join(", ", failed),
              1 / Conformance.FALSE_ALARM_RATE,
              points > 1 ? " at each point" : "",
              unchecked);
    } else if (!weak.isEmpty()) {
      text =
          "NOT FULLY VERIFIED: no check failed, but a fault could have gone unseen."
              + unchecked
              + " To check them, make the events likelier or the problem smaller with --set, or raise --effort.";
    } else {
      text = "VERIFIED: all " + named(Check.Status.PASSED).size() + " checks that apply passed.";
    }
    return terminal.page().paragraph("", text, 0);
  }
}
