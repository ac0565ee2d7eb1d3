package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.seldom.cli.Invocation.seldom;
import static org.seldom.cli.Invocation.write;

import com.google.inject.Module;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.seldom.framework.Provenance;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.results.ResultFormat;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Section;

/** A Java experiment writes what the command does, and sections reach every format. */
class ResultFormatTest {
  @TempDir Path folder;

  /** Both runs have the same digits, but not the same clock. */
  private static String withoutTimes(ResultFormat format, String text) {
    return switch (format) {
      case JSON -> text.replaceAll("seconds\": [0-9.e-]+", "");
      case CSV, LATEX, MARKDOWN -> text.replaceAll("(?m)^((?:[^,\n]*,){11})[^,]*,[^,]*", "$1");
      case TABLE, REPORT -> text.replaceAll("[ ─]*(<1|&lt;1|[0-9.]+) m?s\\b| +time|─", "");
    };
  }

  @Test
  void javaWritesTheBytesOfTheCommand() throws IOException {
    Path study =
        write(
            folder.resolve("study.yaml"),
            """
            title: λ; "so"
            problem: {type: network, links: [[1, 2], [2, 3], [1, 3]], terminals: all, failure: 0.1}
            estimators: exact
            rank-components: true
            sweep: {problem.failure: [1/20, 10%]}
            seed: 1
            """);
    StudyResult result = Seldom.run(Study.read(study));
    for (ResultFormat format : ResultFormat.values()) {
      Path theirs = folder.resolve("command." + format);
      Path ours = folder.resolve("java." + format);
      seldom("run", study, format == ResultFormat.REPORT ? "--report" : "-o", theirs).succeeded();
      format.write(result, ours);
      assertThat(withoutTimes(format, Files.readString(ours)))
          .contains("0.028")
          .isEqualTo(withoutTimes(format, Files.readString(theirs)));
    }
  }

  @Test
  void overriddenBindingsAreNamed() {
    StudyResult plain = runWithSections();
    StudyResult result =
        new StudyResult(
            plain.study(),
            plain.results(),
            List.of(),
            List.of(),
            false,
            List.of(),
            new Provenance(List.of("Generators"), List.of(), Set.of()));
    for (ResultFormat format :
        List.of(ResultFormat.TABLE, ResultFormat.JSON, ResultFormat.REPORT)) {
      assertThat(format.text(result)).containsPattern("overridden.bindings.*Generators");
    }
  }

  @Test
  void aProblemsSectionsReachEveryFormat() {
    StudyResult result = runWithSections();
    assertThat(ResultFormat.JSON.text(result).replaceAll("\\s", ""))
        .contains(
            "\"wear\":[{\"parameters\":{\"runs\":100},\"count\":80000000000,\"by_order\":[1,2],"
                + "\"mean\":0.25,\"mean_interval\":[0.2,0.3],"
                + "\"curve\":[{\"hours\":1,\"loss\":0.5,\"loss_standard_error\":0.01},",
            "\"ways\":[{\"name\":\"rust\"}]},{\"parameters\":{\"runs\":200}")
        .doesNotContain("Onlyforpeople");
    for (ResultFormat format : List.of(ResultFormat.TABLE, ResultFormat.REPORT)) {
      assertThat(format.text(result))
          .contains("Wear and tear", "Count: 80,000,000,000", "Mean: 0.250 [0.200, 0.300]")
          .contains("0.500 ± 0.01", "Only for people.", "Name: rust")
          .doesNotContain("by_order");
    }
    assertThat(ResultFormat.REPORT.text(result)).contains("<polyline", ">overhaul</text>");
  }

  private static StudyResult runWithSections() {
    Study study = Study.builder().estimators("raw").sweep("runs", List.of(100, 200)).build();
    Module coin = binder -> binder.bind(Problem.class).toInstance(new Coin());
    return Seldom.run(study, coin);
  }

  private record Coin() implements Problem {
    @Override
    public int eventCount() {
      return 1;
    }

    @Override
    public Simulation newSimulation() {
      return (random, events) -> {
        if (random.nextBoolean()) {
          events.add(0);
        }
      };
    }

    @Override
    public List<Section> sections(Inquiry inquiry) {
      return List.of(
          Section.of("wear", "Wear and tear")
              .with("count", "Count", 80_000_000_000L)
              .with("by_order", "", List.of(1, 2))
              .with("mean", "Mean", new Section.WithInterval(0.25, 0.2, 0.3))
              .with(
                  Listing.of("curve", "Loss over time", List.of(1, 2, 4))
                      .column("hours", "hours", hours -> hours)
                      .column("loss", "loss", hours -> new Section.WithError(0.5 / hours, 0.01))
                      .curves("loss", List.of("loss"), List.of(new Listing.Mark("overhaul", 3))))
              .remark("Only for people.")
              .with(Section.of("ways", "A way to fail").with("name", "Name", "rust")));
    }
  }
}
