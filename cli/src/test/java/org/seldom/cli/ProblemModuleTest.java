package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.seldom.cli.Invocation.seldom;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.seldom.framework.SeldomModule;
import org.seldom.framework.internal.text.Version;
import org.seldom.input.Node;

/** The commands {@code new-problem} and {@code verify}. The build with Maven is in .ci/tutorial. */
class ProblemModuleTest {
  private static final String MODULE = "example.PipelineModule";

  @TempDir static Path folder;
  private static Path study;
  private static Path plugin;

  @BeforeAll
  static void writeAndCompileAProject() throws IOException {
    Path project = folder.resolve("pipeline");
    seldom("new-problem", project).succeeded();
    study = project.resolve("study.yaml");
    Map<String, String> sources = new TreeMap<>();
    for (String file :
        List.of(
            "main/java/example/Pipeline.java",
            "main/java/example/PipelineModule.java",
            "test/java/example/PipelineTest.java")) {
      sources.put(file, Files.readString(project.resolve("src").resolve(file)));
    }
    String services =
        Files.readString(
            project.resolve(
                "src/main/resources/META-INF/services/" + SeldomModule.class.getName()));
    plugin = Sources.plugin(sources, services, folder.resolve("classes"));
  }

  /** P(some two adjacent of 20 stations fail), by recursion on the state of the last. */
  private static double stoppage() {
    double lastWorks = 1;
    double lastFailed = 0;
    for (int station = 0; station < 20; station++) {
      double failed = 0.1 * lastWorks;
      lastWorks = 0.9 * (lastWorks + lastFailed);
      lastFailed = failed;
    }
    return 1 - lastWorks - lastFailed;
  }

  /** Each row raises a false alarm for 1 seed in 16,000. */
  private static void requireStoppage(List<Node> rows) {
    for (Node row : rows) {
      assertThat(row.require("estimate").asDouble())
          .as("%s", row)
          .isCloseTo(stoppage(), within(4 * row.require("standard_error").asDouble()));
    }
  }

  @Test
  void theSixClassicEstimatorsRunOnANewProblem() {
    List<Node> rows =
        seldom("run", study, "--plugin", plugin, "--format", "json").succeeded().rows();
    assertThat(rows)
        .extracting(row -> row.require("estimator").text())
        .containsExactly(
            "raw", "conditioning", "chen-stein", "cbse", "best-linear", "post-stratification");
    requireStoppage(rows);
  }

  @Test
  void theManualsEstimatorPlugsInBesideAnotherModulesProblem() throws IOException {
    Path grid =
        Sources.plugin(
            DocPage.read("docs/writing-problems.md").wholeFiles(),
            "grid.GridModule",
            folder.resolve("grid"));
    List<Node> rows =
        seldom(
                "run",
                study,
                "--plugin",
                plugin,
                "--plugin",
                grid,
                "--format",
                "json",
                "--set",
                "estimators=[raw, {name: count-control, slope: 0.8}]")
            .succeeded()
            .rows();
    requireStoppage(rows);
    assertThat(rows.get(1).require("variance_per_run").asDouble())
        .isLessThan(rows.get(0).require("variance_per_run").asDouble() / 3);
  }

  @Test
  void theNextCommandsFitAnAwkwardName() {
    Path project = folder.resolve("my <model> & co");
    assertThat(seldom("new-problem", project).succeeded().out())
        .contains("cd '" + project + "'", "mvn package", "target/my-model-co.jar");
    assertThat(project.resolve("pom.xml"))
        .content()
        .contains(
            "<artifactId>my-model-co</artifactId>", "<seldom.version>" + Version.current() + "<")
        .doesNotContain("@");
  }

  @Test
  void aProjectIsCompiledWhenItChanges() throws IOException {
    Path project = folder.resolve("edited");
    seldom("new-problem", project).succeeded();
    Object[] command = {
      "run", project.resolve("study.yaml"), "--plugin", project, "--estimators", "raw", "-f", "json"
    };
    requireStoppage(seldom(command).succeeded().rows());
    Path jar = project.resolve("target/seldom-plugin.jar");
    Object built = Files.getLastModifiedTime(jar);
    seldom(command).succeeded();
    assertThat(Files.getLastModifiedTime(jar)).isEqualTo(built);

    Path model = project.resolve("src/main/java/example/Edited.java");
    Files.writeString(model, Files.readString(model).replace("gap + 1", "gap + one"));
    seldom(command).refused("does not compile", "Edited.java:", "one");
    assertThat(project.resolve("target").toFile().list()).containsExactly("seldom-plugin.jar");
  }

  @Test
  void helpIsACommandToo() {
    assertThat(seldom("help", "run")).isEqualTo(seldom("run", "--help").succeeded());
    assertThat(seldom("help", "sample", "bec").succeeded().out()).contains("--delta");
    assertThat(seldom("help").succeeded().out()).contains("new-problem");
    seldom("help", "rnu").refused("did you mean 'run'");
  }

  @Test
  void nothingIsOverwritten() throws IOException {
    Path used = Files.createDirectory(folder.resolve("used"));
    Path notes = Files.writeString(used.resolve("study.yaml"), "mine");
    seldom("new-problem", used).refused("not empty");
    seldom("new-problem", notes).refused("is a file");
    seldom("new-problem", notes.resolve("below")).refused("cannot write");
    assertThat(notes).hasContent("mine");
    assertThat(used.resolve("pom.xml")).doesNotExist();
    seldom("new-problem", Files.createDirectory(folder.resolve("empty"))).succeeded();
  }

  @Test
  void verifyPassesANewProblemAndRepeatsWithItsSeed() {
    Object[] command = {"verify", study, "--plugin", plugin, "--effort", "50ms", "--seed", "7"};
    String out = seldom(command).succeeded().out();
    assertThat(out)
        .startsWith("pipeline: 19 events, seed 7")
        .containsPattern("probabilities +passed")
        .contains("VERIFIED: all");
    assertThat(seldom(command).out()).isEqualTo(out);
  }

  @Test
  void verifySaysWhatWentUncheckedAndStrictFailsOnIt() {
    Object[] command = {
      "verify",
      study,
      "--plugin",
      plugin,
      "--effort",
      "1ms",
      "--set",
      "problem.failure=1e-6",
      "--strict"
    };
    Invocation strict = seldom(command);
    assertThat(strict.status()).isEqualTo(1);
    assertThat(strict.out().replace('\n', ' '))
        .containsPattern("NOT FULLY VERIFIED.*unchecked.*probabilities.*--set");
    assertThat(seldom(Arrays.copyOf(command, command.length - 1)).succeeded().out())
        .isEqualTo(strict.out());
  }

  @Test
  void verifyFindsAFaultAtOnePointOfASweep() throws IOException {
    Map<String, String> sources = Sources.template();
    sources.replaceAll((path, text) -> text.replace("Math.pow(failure, gap)", "failure * failure"));
    Path broken = Sources.plugin(sources, MODULE, folder.resolve("broken"));
    Invocation verify =
        seldom(
            "verify",
            study,
            "--plugin",
            broken,
            "--effort",
            "50ms",
            "--set",
            "sweep={problem.gap: [2, 3, 2]}");
    assertThat(verify.status()).isEqualTo(1);
    assertThat(verify.out().split("\n\n", -1))
        .filteredOn(point -> point.contains("FAILED  "))
        .singleElement()
        .asString()
        .contains("problem.gap = 3")
        .containsPattern("probabilities +FAILED +event \\d+ is said");
    assertThat(verify.out()).contains("FAILED: probabilities.");
  }

  @Test
  void verifyRefusesBadInputBeforeAnyWork() {
    seldom("verify", study).refused("pipeline", "--plugin");
    seldom("verify", study, "--plugin", plugin, "--effort", "0s").refused("--effort");
    seldom("verify", study, "--plugin", plugin, "--set", "sweep={problem.gap: [2, 0]}")
        .refused("too small");
  }
}
