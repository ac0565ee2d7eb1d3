package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.seldom.cli.Invocation.seldom;
import static org.seldom.cli.Invocation.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's worked questions give the answers that it shows, and its links lead somewhere. */
class ManualTest {
  private static final Pattern WORKED =
      Pattern.compile("```yaml\\n([^`]*)```\\s*```text\\n(.*)\\n");
  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#\\s]*)#?([^)\\s]*)\\)");

  static Stream<Arguments> workedQuestions() throws IOException {
    return WORKED
        .matcher(
            Files.readString(DocPage.ROOT.resolve("README.md"))
                + Files.readString(DocPage.ROOT.resolve("docs/gallery.md")))
        .results()
        .map(found -> Arguments.of(found.group(1), found.group(2)));
  }

  /** Two estimates differ by 4.5 of their joint standard errors for one seed in 150,000. */
  @ParameterizedTest
  @MethodSource("workedQuestions")
  void aWorkedQuestionGivesItsAnswer(String study, String shown, @TempDir Path folder) {
    String printed =
        seldom("run", write(folder.resolve("s.yaml"), study), "--seed", 1)
            .succeeded()
            .out()
            .lines()
            .findFirst()
            .orElseThrow();
    int about = shown.indexOf('≈') + 1;
    if (about == 0) {
      assertThat(printed).isEqualTo(shown);
      return;
    }
    assertThat(printed).startsWith(shown.substring(0, about));
    double precision = study.contains("precision: 5%") ? 5 : 1;
    assertThat(numberAt(printed, about))
        .isCloseTo(numberAt(shown, about), withinPercentage(4.5 * Math.sqrt(2) * precision));
  }

  private static double numberAt(String line, int from) {
    return Double.parseDouble(line.substring(from, line.indexOf(',', from)));
  }

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.walk(DocPage.ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(DocPage.ROOT.resolve("README.md")), docs)
          .filter(file -> file.toString().endsWith(".md"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsSomewhere(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    String prose =
        Files.readString(page).replaceAll("(?s)```.*?```", "").replaceAll("`[^`\\n]*`", "code");
    for (MatchResult link : LINK.matcher(prose).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      if (!Files.exists(target)
          || !(link.group(2).isEmpty() || anchors(target).contains(link.group(2)))) {
        broken.add(link.group());
      }
    }
    assertThat(broken).isEmpty();
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip().replace(' ', '-'))
        .toList();
  }
}
