package org.seldom.framework;

import com.google.inject.Inject;
import com.google.inject.Injector;
import com.google.inject.Singleton;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.seldom.framework.internal.run.Jobs;
import org.seldom.framework.internal.study.Scenario;
import org.seldom.framework.internal.study.Scenarios;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Section;
import org.seldom.input.InputException;

/** Runs one study. Get it from {@link Seldom#runner}. */
@Singleton
public final class StudyRunner {
  private final Study study;
  private final Scenarios scenarios;
  private final Generators generators;
  private final Jobs jobs;
  private final CallLog callLog;
  private final Interrupter interrupter;
  private final List<String> overridden;

  @Inject
  StudyRunner(
      Scenarios scenarios,
      Generators generators,
      Jobs jobs,
      Interrupter interrupter,
      CallLog callLog,
      Injector injector) {
    this.callLog = callLog;
    this.study = scenarios.study();
    this.scenarios = scenarios;
    this.generators = generators;
    this.jobs = jobs;
    this.interrupter = interrupter;
    overridden = DefaultsModule.overridden(injector);
  }

  /** Ends the study early, from any thread. */
  public Interrupter interrupter() {
    return interrupter;
  }

  /**
   * Reads and checks the whole study, every point of its sweep, without running it.
   *
   * @return the files that its problem reads, in the order first read
   * @throws InputException if anything in it is wrong
   */
  public List<Path> check() {
    return scenarios.checkAll();
  }

  /**
   * Checks and runs the study.
   *
   * @throws InputException if anything in it is wrong
   * @throws RunFailedException if a problem or estimator throws
   */
  public StudyResult run() {
    try {
      return runPoints();
    } finally {
      scenarios.close();
      jobs.studyEnded();
    }
  }

  private StudyResult runPoints() {
    List<Path> files = scenarios.checkAll();
    List<Section> sections = new ArrayList<>();
    List<Result> results = new ArrayList<>();
    List<StudyResult.Ranking> rankings = new ArrayList<>();
    for (int point = 0; point < scenarios.count() && !jobs.interrupted(); point++) {
      for (int number : scenarios.numbers(point)) {
        results.addAll(jobs.run(number));
        Scenario scenario = scenarios.open(number);
        for (Finding finding : scenario.findings()) {
          Inquiry inquiry =
              new Inquiry(
                  scenarios.keysAt(point),
                  study.confidence(),
                  generators.stream(scenario.settings().seed()),
                  jobs.budgetAt(scenario),
                  scenarios::warn);
          List<Section> found = jobs.withCallsLeft(() -> scenario.sections(finding, inquiry));
          if (finding instanceof RankedComponents) {
            found.stream().map(RankedComponents::asRanking).forEach(rankings::add);
          } else {
            sections.addAll(found);
          }
        }
      }
    }
    if (results.stream().anyMatch(result -> result.calls().orElse(0) > 0) && callLog.isBypassed()) {
      scenarios.warn(
          "the checkpoint keeps none of the counted calls, as this problem does not pass them through a CallLog");
    }
    scenarios.close();
    return new StudyResult(
        study,
        List.copyOf(results),
        List.copyOf(rankings),
        scenarios.warnings(),
        jobs.interrupted(),
        List.copyOf(sections),
        new Provenance(overridden, files, scenarios.textKeys()));
  }

  /**
   * Repeats a job's preparation in another process, for a {@link BlockExecutor} that distributes
   * blocks. The supplier gives each thread its runner.
   */
  public Supplier<BlockRunner> blockRunner(Work.Ticket ticket) {
    return blockRunner(ticket, () -> true);
  }

  /**
   * The same, for a preparation that may be called off.
   *
   * @throws CancellationException soon after {@code mayGoOn} turns false
   */
  public Supplier<BlockRunner> blockRunner(Work.Ticket ticket, BooleanSupplier mayGoOn) {
    return jobs.blockRunner(ticket, mayGoOn);
  }
}
