package org.seldom.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.RunFailedException;
import org.seldom.framework.Seldom;
import org.seldom.framework.SeldomModule;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;
import org.seldom.input.Node;

/** The shaded jar under SparkSubmit. */
@DisabledOnOs(OS.WINDOWS)
class SubmitIT {
  private static final String STUDY =
      """
      problem: {type: gauge, limits: data/limits.txt, scale: 1, failure: 0}
      estimators: raw
      runs: 100001
      seed: 11
      """;

  private static Path plugin;

  @TempDir Path folder;
  private Path study;
  private Path signals;
  private Path checkpoint;

  @BeforeAll
  static void buildThePlugin(@TempDir Path build) throws IOException {
    Path classes = build.resolve("classes");
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve(SeldomModule.class.getName()), "Gauge");
    Path source = build.resolve("Gauge.java");
    try (InputStream in = SubmitIT.class.getResourceAsStream("Gauge.java")) {
      Files.copy(in, source);
    }
    plugin = build.resolve("gauge.jar");
    String classPath = System.getProperty("java.class.path");
    tool("javac", "-proc:none", "-cp", classPath, "-d", "" + classes, "" + source);
    tool("jar", "cf", "" + plugin, "-C", "" + classes, ".");
  }

  private static void tool(String name, String... args) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, args))
        .isZero();
  }

  @BeforeEach
  void writeTheStudy() throws IOException {
    study = Files.writeString(folder.resolve("study.yaml"), STUDY);
    Files.writeString(
        Files.createDirectory(folder.resolve("data")).resolve("limits.txt"), "0.1\n0.2\n0.05\n");
    signals = Files.createDirectory(folder.resolve("signals"));
    checkpoint = folder.resolve("run.ckpt");
  }

  private Cluster submit(String master, String... more) throws Exception {
    List<String> arguments = new ArrayList<>(List.of("" + Cluster.JAR, "" + study, "-f", "json"));
    arguments.addAll(List.of("--plugin", "" + plugin, "--checkpoint", "" + checkpoint));
    arguments.addAll(List.of(more));
    return new Cluster(
        folder.resolve("spark"),
        master,
        List.of("-XX:TieredStopAtLevel=1", "-Dsignals=" + signals),
        arguments);
  }

  private StudyResult locally() throws IOException {
    try (URLClassLoader loader = ShippedFiles.loader(List.of(plugin))) {
      return Seldom.runner(
              Seldom.injector(
                  loader,
                  Study.read(study),
                  binder ->
                      binder.bind(BlockExecutor.class).toInstance(BlockExecutor.onThreads(1))))
          .run();
    }
  }

  private List<Long> busyExecutors() {
    return Arrays.stream(signals.toFile().list())
        .filter(name -> !name.equals("go"))
        .map(Long::valueOf)
        .toList();
  }

  private static Node json(String text) {
    return Node.parse(text, "output", Path.of(""));
  }

  private static List<List<Double>> digits(String json) {
    return json(json).require("results").items().stream()
        .map(
            row ->
                Stream.of("estimate", "standard_error", "runs")
                    .map(key -> row.require(key).asDouble())
                    .toList())
        .toList();
  }

  private static List<List<Double>> digits(StudyResult result) {
    return result.results().stream()
        .map(row -> row.estimate())
        .map(e -> List.of(e.value(), e.standardError(), (double) e.runs()))
        .toList();
  }

  @Test
  void losingAnExecutorLeavesTheDigits() throws Exception {
    Files.writeString(study, STUDY + "sweep: {problem.scale: [1, 0.5], points: [random, sobol]}");
    List<List<Double>> expected = digits(locally());
    try (Cluster cluster = submit(Cluster.TWO_EXECUTORS)) {
      cluster.await(() -> busyExecutors().size() == 2);
      assertThat(busyExecutors()).doesNotContain(cluster.pid());
      assertThat(cluster.executor(busyExecutors().get(0)).orElseThrow().destroyForcibly()).isTrue();
      Files.createFile(signals.resolve("go"));
      assertThat(cluster.status()).as(cluster.err()).isZero();
      assertThat(digits(cluster.out())).isEqualTo(expected);
      assertThat(cluster.err()).contains("Lost executor").doesNotContain("SLF4J");
    }
    assertThat(checkpoint).exists();
  }

  @Test
  void splittingAndTheLawOfAFormulaKeepTheirDigitsToo() throws Exception {
    Files.writeString(
        study,
        """
        problem:
          type: formula
          variables: {x: {law: normal, count: 4}}
          events: [x > 2]
        target: [law of W, W >= 3]
        estimators: splitting
        runs: 1500
        seed: 11
        """);
    List<List<Double>> expected = digits(locally());
    try (Cluster cluster = submit(Cluster.TWO_EXECUTORS, "--debug")) {
      cluster.await(
          () -> cluster.err().matches("(?s).*collectAsync at ClusterRun.*Starting task.*"));
      assertThat(cluster.executors().findFirst().orElseThrow().destroyForcibly()).isTrue();
      assertThat(cluster.status()).as(cluster.err()).isZero();
      assertThat(digits(cluster.out())).isEqualTo(expected);
      assertThat(cluster.err()).contains("Lost executor");
    }
  }

  @Test
  void anExceptionReadsAsItDoesLocallyAndKeepsTheCheckpoint() throws Exception {
    Files.writeString(
        study, STUDY.replace("failure: 0", "failure: 2e-5").replace("100001", "1e12"));
    Throwable local = catchThrowable(this::locally);
    assertThat(local).isInstanceOf(RunFailedException.class).hasMessageContaining("Jammed");
    Files.createFile(signals.resolve("go"));
    try (Cluster cluster = submit("local[2]")) {
      assertThat(cluster.status()).as(cluster.err()).isEqualTo(1);
      assertThat(cluster.err()).contains("seldom: " + local.getMessage() + "\n  in Gauge");
    }
    assertThat(busyExecutors()).isNotEmpty();
    assertThat(checkpoint).exists();
  }

  @Test
  void ctrlCGivesPartialResultsAndACheckpointThatGoesOnWithoutSpark() throws Exception {
    try (Cluster cluster = submit("local[2]", "--runs", "1e12")) {
      cluster.await(() -> !busyExecutors().isEmpty());
      new ProcessBuilder("sh", "-c", "kill -INT " + cluster.pid()).start().waitFor();
      cluster.await(() -> cluster.err().contains("the results are partial"));
      Files.createFile(signals.resolve("go"));
      assertThat(cluster.status()).isEqualTo(130);
      assertThat(json(cluster.out()).require("partial").asBoolean()).isTrue();
    }
    assertThat(checkpoint).exists();
    Path result = folder.resolve("result.json");
    String[] resume = {
      "run", "" + study, "--plugin", "" + plugin, "--checkpoint", "" + checkpoint, "-o", "" + result
    };
    assertThat(org.seldom.cli.Main.run(resume)).isZero();
    assertThat(digits(Files.readString(result))).isEqualTo(digits(locally()));
  }

  @Test
  void theJarSharesNoClassWithSpark() throws IOException {
    Set<String> own = classesIn(Cluster.JAR);
    assertThat(own).contains("com/google/inject/Guice.class");
    for (Path jar : Cluster.sparkJars()) {
      assertThat(classesIn(jar).stream().filter(own::contains).limit(3)).as("" + jar).isEmpty();
    }
  }

  private static Set<String> classesIn(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return new HashSet<>(
          zip.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")).toList());
    }
  }
}
