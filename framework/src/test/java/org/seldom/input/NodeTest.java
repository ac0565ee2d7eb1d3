package org.seldom.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.seldom.input.Refusals.assertRefused;
import static org.seldom.input.Refusals.assertValueOrRefusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NodeTest {
  private final List<String> warnings = new ArrayList<>();

  private static Node yaml(String text) {
    return Node.parse(text, "study.yaml", Path.of(""));
  }

  @Test
  void keepsTextAsTyped() {
    assertThat(yaml("[0011, no, 1e3, null, 1.50]").toPlain())
        .isEqualTo(List.of("0011", "no", "1e3", "null", "1.50"));
  }

  @Test
  void errorsNameFileLineKeyAndValue() {
    Node problem =
        yaml("title: x\nproblem:\n  type: independent\n  probabilities: [0.2, 1.3]")
            .require("problem");
    assertThatThrownBy(() -> problem.require("probabilities").asProbabilities(warnings::add))
        .hasMessage(
            "study.yaml:4: problem.probabilities[2]: 1.3 is not a probability; use a number from 0 to 1");
    assertThat(InputException.forItem("probabilities", 0, "bad").locatedIn(problem))
        .hasMessage("study.yaml:4: problem.probabilities[1]: bad");
    assertThat(InputException.forKey("sum", "bad").locatedIn(problem))
        .hasMessage("study.yaml:2: problem.sum: bad");
    assertThat(new InputException("bad").locatedIn(problem).locatedIn(yaml("a: 1")))
        .hasMessage("study.yaml:2: problem: bad");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a:\n\tb:\t[1, 2]\t\n",
        "{\n\t\"a\":\t{\n\t\t\"b\":[1,2]\n\t}\n}",
        "\ufeff---\r\na:\r\n\u00a0\u00a0b: [1, 2]\r\n---\r\n",
        "```yaml\na: {b: [1, 2]}\n```\n"
      })
  void readsTheSameStudySavedDifferently(String text) {
    assertThat(yaml(text).toPlain()).isEqualTo(Map.of("a", Map.of("b", List.of("1", "2"))));
  }

  @Test
  void readsEmojiAtAnyOffset() {
    for (String start : List.of("", "x")) {
      assertThat(yaml(start + "😀".repeat(2_000)).text()).isEqualTo(start + "😀".repeat(2_000));
    }
  }

  @Test
  void matchesKeysAndNumbersInATurkishLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      assertThat(yaml("TIME_LIMIT: 1.5 MIN").require("time-limit").asDuration()).hasSeconds(90);
      assertThat(Names.lookUp(yaml("INDEPENDENT"), Map.of("independent", 1), "problem")).isOne();
      assertRefused(() -> yaml("3e9").asInt(), "2,147,483,647");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void refusesRepeatedAndMisspeltKeys() {
    assertRefused(() -> yaml("runs: 1\nruns: 2"), "study.yaml:2: runs", "first on line 1");
    assertRefused(() -> yaml("runs: 1\nRuns: 2").get("runs"), "repeated");
    assertRefused(
        () -> yaml("steps: 1\ntreshold: 2").requireKnownKeys(List.of("steps", "threshold")),
        "study.yaml:2",
        "did you mean 'threshold'");
    assertThat(Names.nearest("colour", List.of("steps", "threshold"))).isEmpty();
  }

  @Test
  void refusesMalformedYamlWithItsLine() {
    assertRefused(() -> yaml("a: 1\nb: [1, 2\nc: 3"), "study.yaml:3", "starts on line 2");
    assertRefused(() -> yaml("a:\n\tb: 1\n  c: 2"), "study.yaml:2", "tabs");
    assertRefused(() -> yaml("a: 1\n---\nb: 2"), "second YAML document");
    assertRefused(() -> yaml("a: [!pump b]"), "tag");
    assertRefused(() -> yaml("a: 1\nb: \1"), "study.yaml:2", "U+0001");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[0,1, 0,1]",
        "[0,05]",
        "[0,1, 1]",
        "[1,000, 20]",
        "100,200,300",
        "12,10",
        "0.1 0.2"
      })
  void refusesCommasThatCouldMeanTwoThings(String text) {
    assertRefused(() -> yaml(text).asDoubles(warnings::add), "comma");
  }

  @Test
  void acceptsCompactLists() {
    assertThat(yaml("[0,1,0,1]").asDoubles(warnings::add)).containsExactly(0, 1, 0, 1);
    assertThat(yaml("[0011,0101]").items()).hasSize(2);
    assertRefused(() -> yaml("{a: 0,1, b: 0,2}"), "'0,1' has a comma");
  }

  @Test
  void mergesAnchorsWithOwnKeysFirst() {
    assertThat(yaml("a: &base {x: 1, y: 2}\nb: {y: 3, <<: *base}").require("b").toPlain())
        .isEqualTo(Map.of("x", "1", "y", "3"));
    assertRefused(() -> yaml("&self [*self]"), "&self");
  }

  @Test
  void boundsNestingAndAliases() {
    assertThat(yaml("[".repeat(Limits.NESTING) + "]".repeat(Limits.NESTING)).isList()).isTrue();
    assertRefused(() -> yaml("[".repeat(100_000)), "nesting");
    StringBuilder doubling = new StringBuilder("- &a0 [x]\n");
    StringBuilder chain = new StringBuilder("- &a0 [x]\n");
    for (int i = 1; i < 200; i++) {
      doubling.append("- &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n");
      chain.append("- &a" + i + " [*a" + (i - 1) + "]\n");
    }
    assertRefused(() -> yaml(doubling.toString()), "too many values");
    assertRefused(() -> yaml(chain.toString()), "nesting");
    assertRefused(() -> yaml("- &a x\n" + "- *a\n".repeat(Limits.ALIASES + 1)), "too many aliases");
  }

  @Test
  void replacesAndAddsByPath() {
    Node study = yaml("Problem: {p: [1, 2], components: {FT1.TOP: 1}}");
    Node value = Node.parse("x", "--set", Path.of(""));
    Node changed =
        study
            .with("problem.p[2]", value)
            .with("problem.p[3]", value)
            .with("problem.components.FT1.TOP", value)
            .with("fit.order", value);
    assertThat(changed)
        .hasToString("{Problem={p=[1, x, x], components={FT1.TOP=x}}, fit={order=x}}");
    assertThat(study).hasToString("{Problem={p=[1, 2], components={FT1.TOP=1}}}");
    assertThat(changed.without("PROBLEM")).hasToString("{fit={order=x}}");
    assertRefused(() -> changed.require("fit").require("order").asInt(), "--set: fit.order: 'x'");
    assertRefused(() -> study.with("problem.p[0]", value), "from [1] to [2]");
  }

  @Test
  void convertsJavaValues() {
    Node node =
        Node.of(
            Map.of(
                "a",
                List.of(
                    new double[] {0.1, 2},
                    new BigFraction(1, 3),
                    Path.of("x/y"),
                    true,
                    Duration.ofMillis(1500))));
    assertThat(node).hasToString("{a=[[0.1, 2], 1/3, " + Path.of("x/y") + ", true, 1.5s]}");
    assertRefused(() -> Node.of(Map.of("a", Double.NaN)).require("a").asDouble(), "a: 'NaN'");
  }

  @Test
  void readsListsAndMatricesFromFilesBesideTheStudy(@TempDir Path directory) throws IOException {
    Files.writeString(directory.resolve("units.csv"), "size,P\n10,0.5\n20,1/4\n");
    Node study =
        Node.read(
            Files.writeString(
                directory.resolve("study.yaml"),
                "a: {file: units.csv, column: size}\nb: {file: .\\units.csv}\nc: [[1, 2], [3]]"));
    assertThat(study.require("a").asDoubles(warnings::add)).containsExactly(10, 20);
    assertThat(study.require("b").asProbabilities(warnings::add)).containsExactly(0.5, 0.25);
    assertThat(study.require("b").asMatrix(warnings::add))
        .isDeepEqualTo(new double[][] {{10, 0.5}, {20, 0.25}});
    assertRefused(() -> study.require("b").asDoubles(warnings::add), "several columns", "size, P");
    assertRefused(
        () -> study.require("a").asProbabilities(warnings::add),
        "units.csv:2: size: 10 is not a probability");
    assertRefused(() -> study.require("c").asMatrix(warnings::add), "c[2]", "the first has 2");
  }

  @Property(seed = "4", tries = 1000)
  void anyTextIsATreeOrRefused(@ForAll("nearYaml") String text, @ForAll("paths") String path) {
    assertValueOrRefusal(() -> yaml(text).toPlain());
    assertValueOrRefusal(() -> yaml(text).asMatrix(warnings::add));
    assertValueOrRefusal(() -> yaml(text).with(path, Node.of(1)));
    assertValueOrRefusal(() -> InputException.forKey(path, "bad").locatedIn(yaml(text)));
  }

  @Provide
  Arbitrary<String> nearYaml() {
    return Arbitraries.oneOf(
        Arbitraries.strings().ofMaxLength(10),
        Refusals.soup(
            12,
            "a",
            "0",
            ": ",
            "\n",
            "  ",
            "\t",
            "- ",
            "[",
            "]",
            "{",
            "}",
            ",",
            "&a ",
            "*a ",
            "<<: ",
            "? ",
            "\"",
            "'",
            "\\",
            "\\UFFFFFFFF",
            "|",
            ">9",
            "#",
            "!",
            "!!%",
            "---\n",
            "%YAML 9.",
            "%TAG ",
            "😀"));
  }

  @Provide
  Arbitrary<String> paths() {
    return Refusals.soup(5, "a", ".", "[", "]", "0", "[1]", " ");
  }
}
