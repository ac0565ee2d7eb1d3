package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.seldom.cli.Invocation.seldom;
import static org.seldom.cli.Invocation.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.seldom.cli.internal.options.PluginOptions;
import org.seldom.framework.Catalog;
import org.seldom.framework.Seldom;
import org.seldom.input.Node;

/** Every study that users are shown runs. Few runs keep this quick. */
class ExamplesTest {
  @TempDir Path folder;

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("../examples"))) {
      return files
          .filter(file -> file.toString().endsWith(".yaml") && !isPlugins(file))
          .sorted()
          .toList();
    }
  }

  /** {@link OwnEstimatorTest} runs those. */
  private static boolean isPlugins(Path study) {
    return Files.exists(study.resolveSibling("src"));
  }

  static Stream<String> names() {
    var injector = Seldom.injector();
    Catalog catalog = injector.getInstance(Catalog.class);
    return Stream.of(
            catalog.problems().keySet(),
            catalog.estimators().keySet(),
            PluginOptions.samplers(injector).keySet())
        .flatMap(Set::stream);
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExampleRuns(Path example) {
    List<Node> rows =
        seldom(
                "run",
                example,
                "-f",
                "json",
                "--runs",
                1000,
                "--time-limit",
                "0.2s",
                "--set",
                "replications=1",
                "--allow-programs")
            .succeeded()
            .rows();
    // The time may cut a far tail's pilot short, and then there is only a bound.
    assertThat(rows)
        .anySatisfy(
            row ->
                assertThat(row.require("interval").items().get(1))
                    .matches(high -> high.text().equals("null") || high.asDouble() > 0));
  }

  @ParameterizedTest
  @MethodSource("names")
  void theStudyThatListShowsRuns(String name) {
    String page = seldom("list", name).succeeded().out();
    assertThat(page.lines().filter(line -> !line.startsWith("#")))
        .anyMatch(line -> line.contains(name));
    List<Node> rows =
        seldom(
                "run",
                write(folder.resolve("s.yaml"), page),
                "-f",
                "json",
                "--runs",
                2000,
                "--seed",
                1)
            .succeeded()
            .rows();
    assertThat(rows).allSatisfy(row -> assertThat(row.get("skipped")).isEmpty());
    assertThat(rows)
        .anySatisfy(
            row -> assertThat(row.require("estimate").asDouble()).isStrictlyBetween(0.0, 1.0));
  }

  @Test
  void listNamesEverythingAndSuggestsTheNearest() {
    assertThat(seldom("list").succeeded().out()).contains(names().toList());
    seldom("list", "cutsets").refused("did you mean 'cut-sets'");
  }

  @Test
  void theSchemaHasTheKeysThatAStudyTakes() {
    String refusal = seldom("run", write(folder.resolve("s.yaml"), "zzzzzz: 1")).err().strip();
    List<String> known =
        Arrays.asList(refusal.substring(refusal.indexOf("title")).split(",? and |, ", -1));
    assertThat(seldom("schema").json().require("properties").entries().keySet())
        .containsExactlyInAnyOrderElementsOf(known);
  }
}
