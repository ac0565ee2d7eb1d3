package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.seldom.cli.Invocation.seldom;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.seldom.input.Node;

/** The flags, study keys and CSV columns of each release, which scripts depend on. */
class ReleasedInterfaceTest {
  private static final String RELEASES = "org.seldom.cli.Releases#all";

  @ParameterizedTest
  @MethodSource(RELEASES)
  void everyFlagStaysAndStillTakesItsValue(Path release) throws IOException {
    Map<List<String>, String> helps = new HashMap<>();
    List<String> lines = Files.readAllLines(release.resolve("flags.txt"));
    assertThat(lines).isNotEmpty();
    for (String line : lines) {
      List<String> words = List.of(line.split(" "));
      String help =
          helps.computeIfAbsent(
              words.subList(1, words.size() - 1),
              command ->
                  seldom((Object[]) (String.join(" ", command) + " --help").strip().split(" "))
                      .succeeded()
                      .out());
      String flag = words.get(words.size() - 1);
      assertThat(help)
          .as(line)
          .containsPattern("(?m)^ {2,6}(-\\S+, )*" + flag + (flag.endsWith("=") ? "" : "[,\\s]"));
    }
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void everyStudyKeyAndEveryNameStays(Path release) {
    Set<String> stored = names("", Node.read(release.resolve("schema.json")));
    assertThat(stored).contains(".problem(queue).threshold", ".points = sobol");
    stored.removeAll(names("", seldom("schema").succeeded().json()));
    assertThat(stored).as("gone from the schema").isEmpty();
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void everyCsvColumnStaysInItsPlace(Path release) throws IOException {
    Invocation now = seldom("run", release.resolve("studies/sweep.yaml"), "-f", "csv").succeeded();
    List<String> stored = Files.readAllLines(release.resolve("sweep.csv"));
    assertThat(now.out()).startsWith(stored.get(0)).hasLineCount(stored.size());
  }

  /** The keys and the named values of a JSON schema, each under the type that it belongs to. */
  private static Set<String> names(String path, Node schema) {
    Set<String> found = new TreeSet<>();
    if (schema.isList()) {
      schema.items().forEach(item -> found.addAll(names(path, item)));
    } else if (schema.isMap()) {
      String here =
          path
              + schema
                  .get("properties")
                  .flatMap(keys -> keys.get("type").or(() -> keys.get("name")))
                  .flatMap(name -> name.get("const"))
                  .map(name -> "(" + name.text() + ")")
                  .orElse("");
      schema
          .entries()
          .forEach(
              (keyword, value) -> {
                switch (keyword) {
                  case "enum" ->
                      value.items().forEach(name -> found.add(here + " = " + name.text()));
                  case "properties" ->
                      value
                          .entries()
                          .forEach(
                              (key, inner) -> {
                                found.add(here + "." + key);
                                found.addAll(names(here + "." + key, inner));
                              });
                  default -> found.addAll(names(here, value));
                }
              });
    }
    return found;
  }
}
