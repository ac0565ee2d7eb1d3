package org.seldom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.seldom.cli.Invocation.seldom;
import static org.seldom.cli.Invocation.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.Generators;
import org.seldom.samplers.RandomStream;

class CheckpointCommandTest {
  private static final String STUDY =
      """
      title: Units
      problem:
        type: independent
        probabilities: {file: units.csv, column: p}
        weights: 1
      target: [W > 0, W = 2]
      estimators: [raw, {name: cbse, probes: 2}, post-stratification, auto]
      sweep: {points: [random, sobol], problem.weights: [1, 2]}
      replications: 2
      runs: 3001
      """;

  @TempDir Path folder;
  private Path study;
  private Path checkpoint;
  private final List<Process> children = new ArrayList<>();

  /** The command, with the usual streams handed out ever more slowly, so that it can be caught. */
  static final class Slow {
    public static void main(String[] args) {
      AtomicInteger streams = new AtomicInteger();
      Generators slow =
          (seed, identity) -> {
            LockSupport.parkNanos(streams.incrementAndGet() * 50_000L);
            return RandomStream.of(seed, identity);
          };
      System.exit(Main.run(args, binder -> binder.bind(Generators.class).toInstance(slow)));
    }

    private Slow() {}
  }

  @BeforeEach
  void writeTheStudy() {
    study = write(folder.resolve("study.yaml"), STUDY);
    write(folder.resolve("units.csv"), "p\n0.1\n0.2\n0.05\n0.3\n");
    checkpoint = folder.resolve("run.ckpt");
  }

  @AfterEach
  void endChildren() throws InterruptedException {
    for (Process child : children) {
      child.destroyForcibly().waitFor();
    }
  }

  private Invocation run(Object... more) {
    return seldom(
        Stream.concat(
                Stream.of("run", study, "--checkpoint", checkpoint, "-f", "json"), Stream.of(more))
            .toArray());
  }

  private Invocation runBriefly(Object... more) {
    return run(
        Stream.concat(Stream.of("--estimators", "raw", "--seed", "3"), Stream.of(more)).toArray());
  }

  private Process start(List<String> wrapper, Class<?> main, String... more) throws IOException {
    List<String> command = new ArrayList<>(wrapper);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of("run", "" + study, "--checkpoint", "" + checkpoint, "-f", "csv"));
    command.addAll(List.of(more));
    Process child = new ProcessBuilder(command).start();
    children.add(child);
    return child;
  }

  private void awaitFirstSave(Process child) throws IOException {
    long end = System.nanoTime() + Duration.ofMinutes(2).toNanos();
    while (!Files.exists(checkpoint) && child.isAlive() && System.nanoTime() - end < 0) {
      LockSupport.parkNanos(5_000_000);
    }
    assertThat(checkpoint).as(child.isAlive() ? "no save" : errorsOf(child)).exists();
  }

  private static String errorsOf(Process child) throws IOException {
    return new String(child.getErrorStream().readAllBytes(), UTF_8);
  }

  private void assertResumesToTheSameDigits() {
    Invocation resumed = run("--threads", 3).succeeded();
    String seed = resumed.json().require("seed").text();
    assertThat(resumed.err()).contains("resuming from", "seed " + seed);
    assertThat(resumed.digits())
        .isEqualTo(seldom("run", study, "--seed", seed, "-f", "json").succeeded().digits());
  }

  @Test
  void afterAKillTheSameCommandEndsWithTheSameDigits() throws Exception {
    Process child = start(List.of(), Slow.class, "--threads", "1");
    awaitFirstSave(child);
    run().refused("another run is using this checkpoint");
    assertThat(child.destroyForcibly().waitFor()).isNotZero();
    assertResumesToTheSameDigits();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void ctrlCPrintsAndSavesAllThatWasDone() throws Exception {
    // A build that runs in the background would pass on an ignored SIGINT.
    boolean gnu = new ProcessBuilder("env", "--default-signal=INT", "true").start().waitFor() == 0;
    Process child = start(gnu ? List.of("env", "--default-signal=INT") : List.of(), Slow.class);
    awaitFirstSave(child);
    byte[] periodic = Files.readAllBytes(checkpoint);
    new ProcessBuilder("sh", "-c", "kill -INT " + child.pid()).start().waitFor();
    assertThat(child.waitFor(2, TimeUnit.MINUTES)).isTrue();
    assertThat(child.exitValue()).isEqualTo(130);
    assertThat(errorsOf(child)).contains("the results are partial");
    assertThat(new String(child.getInputStream().readAllBytes(), UTF_8)).contains("raw");
    assertThat(Files.size(checkpoint)).isGreaterThanOrEqualTo(periodic.length);
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("run.ckpt", "study.yaml", "units.csv");
    assertResumesToTheSameDigits();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aWriteThatFailsHalfWayLosesNothing() throws Exception {
    runBriefly().succeeded();
    byte[] saved = Files.readAllBytes(checkpoint);
    List<String> tinyFiles = List.of("sh", "-c", "ulimit -f 1 && exec \"$@\"", "sh");
    Process child =
        start(tinyFiles, Main.class, "--estimators", "raw", "--seed", "3", "--runs", "9000");
    assertThat(new String(child.getInputStream().readAllBytes(), UTF_8)).contains(",9000,");
    assertThat(errorsOf(child)).contains("warning: cannot save the checkpoint");
    assertThat(child.waitFor()).isZero();
    assertThat(checkpoint).hasBinaryContent(saved);
    assertThat(folder.toFile().list()).hasSize(3);
  }

  @Test
  void aCosmeticChangeLeavesTheSameStudy() throws IOException {
    runBriefly().succeeded();
    Path moved = Files.createDirectory(folder.resolve("moved"));
    checkpoint = Files.move(checkpoint, moved.resolve("renamed.ckpt"));
    Files.move(folder.resolve("units.csv"), moved.resolve("parts.csv"));
    study =
        write(
            moved.resolve("other.yaml"),
            """
            # Reordered.
            runs: 5e3
            replications: 2
            sweep: {problem.weights: [100%, 2.0], points: [random, Sobol]}
            target: [W>0, W = 2]
            time-limit: 1h
            Problem: {Weights: 1.0, probabilities: {column: p, file: parts.csv}, type: independent}
            """);
    Invocation resumed = runBriefly().succeeded();
    assertThat(resumed.err()).contains("resuming from", "8 jobs");
    Files.delete(checkpoint);
    assertThat(resumed.digits()).isEqualTo(runBriefly().digits());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--seed | 4 | seed was '3' and is now '4'",
        "--set | target[2]=W = 3 | target[2] was 'W = 2' and is now 'W = 3'",
        "--set | sweep.problem.weights=[1, 3] | sweep.problem.weights[2] was '2' and is now '3'",
        "--set | problem.probabilities=[0.1, 0.2] | problem.probabilities was",
        "--estimators | cbse | estimators was '[raw]' and is now '[raw, cbse]'"
      })
  void anotherStudyIsRefusedAndNamed(String option, String value, String message)
      throws IOException {
    runBriefly().succeeded();
    byte[] saved = Files.readAllBytes(checkpoint);
    runBriefly(option, value).refused("belongs to another study", message);
    assertThat(checkpoint).hasBinaryContent(saved);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{type: pattern, alphabet: '01', probabilities: [0.5, 0.5], length: 9, patterns: ['011']} | '011' | '11' | patterns[1] was",
        "{type: cut-sets, components: {a: 0.1, b: 0.2}, cut-sets: [[a, b]]} | a: 0.1, b: 0.2 | b: 0.2, a: 0.1 | another order"
      },
      quoteCharacter = '"')
  void whatOnlyLooksCosmeticIsRefused(String problem, String from, String to, String message) {
    write(study, "runs: 100\nproblem: " + problem);
    runBriefly().succeeded();
    write(study, "runs: 100\nproblem: " + problem.replace(from, to));
    runBriefly().refused(message);
  }

  @Test
  void aChangedInputFileIsRefused() {
    runBriefly().succeeded();
    write(folder.resolve("units.csv"), "p\n0.1\n0.2\n0.06\n0.3\n");
    runBriefly().refused("the input file units.csv has changed");
  }

  @Test
  void aChangedPluginIsRefusedIfTheStudyUsesIt() throws IOException {
    Map<String, String> sources = Sources.template();
    Path plugin = Sources.plugin(sources, "example.PipelineModule", folder.resolve("plugin"));
    runBriefly("--plugin", plugin).succeeded();
    write(plugin.resolve("table.txt"), "changed");
    runBriefly("--plugin", plugin).succeeded();

    Files.delete(checkpoint);
    write(study, "runs: 100\nproblem: {type: pipeline, stations: 9, failure: 0.2, gap: 2}");
    runBriefly("--plugin", plugin).succeeded();
    runBriefly("--plugin", plugin).succeeded();
    write(plugin.resolve("table.txt"), "changed again");
    runBriefly("--plugin", plugin).refused("the plug-in plugin has changed");
  }

  @Test
  void aBadPathIsFoundBeforeTheRun() {
    run("--output", checkpoint).refused("also uses that file");
    checkpoint = study;
    run().refused("not a Seldom checkpoint");
    assertThat(study).hasContent(STUDY);
    checkpoint = folder;
    run().refused("it is a directory");
    checkpoint = folder.resolve("missing/run.ckpt");
    run().refused("there is no directory");
    checkpoint = folder.resolve("x".repeat(300));
    run().refused("cannot keep a checkpoint here");
    assertThat(folder.toFile().list()).hasSize(2);
  }
}
