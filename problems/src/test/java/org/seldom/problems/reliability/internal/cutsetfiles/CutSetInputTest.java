package org.seldom.problems.reliability.internal.cutsetfiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.problem.Problem;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.input.Parameters;
import org.seldom.problems.Outcomes;
import org.seldom.problems.reliability.Models;

class CutSetInputTest {
  private static final String ONE_LIST =
      "<sum-of-products name='g' products='2'><product><basic-event name='a'/><basic-event name='b'/></product><product><basic-event name='c'/></product></sum-of-products>";
  private static final String COMPONENTS = "{a: 0.1, b: 1/5, c: 30%}";
  private static final double FAILURE = 1 - 0.98 * 0.7;

  @TempDir Path directory;
  private final List<String> warnings = new ArrayList<>();

  private Problem read(String components, String sets) {
    Node keys =
        Node.parse("components: " + components + "\ncut-sets: " + sets, "study.yaml", directory);
    return Parameters.read(CutSetParameters.class, keys, warnings::add).create(warnings::add);
  }

  private static String report(String lists) {
    return "<report><results>\n" + lists + "</results></report>";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a b\nc\n",
        "a,b\r\n\r\nc,\r\n",
        "b;a\nc",
        "{a, b}\n{c}",
        "Minimal cut sets\na b\nc",
        "event 1,event 2\na,b\nc,"
      })
  void filesAsPeopleSaveThem(String text) {
    Models.write(directory, "sets.txt", text);
    Models.write(directory, "parts.csv", "name;probability\nc;0,3\nb;0,2\na;0,1\n");
    Outcomes.assertClose(
        Models.failure(read("{file: parts.csv}", "{file: sets.txt}")), FAILURE, 1e-12);
    Outcomes.assertClose(Models.failure(read("parts.csv", "sets.txt")), FAILURE, 1e-12);
    Outcomes.assertClose(Models.failure(read("0.5", "sets.txt")), 0.625, 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{a: 0.1, valve: 0.2} | [[a, valv]] | study.yaml:2: cut-sets[1]: unknown component 'valv'; did you mean 'valve'?",
        "0.1 | [[a], []] | cut-sets[2]: a cut set needs",
        "0.1 | [a b, c] | looks like several",
        "1.5 | [[a]] | 1.5",
        "NaN | [[a]] | NaN",
        "{a: } | [[a]] | components.a",
        "[0.1, 0.2] | [[a]] | does not name",
        "0.1 | {file: none.txt} | no such file"
      })
  void badInputNamesItsCause(String components, String sets, String message) {
    assertThatThrownBy(() -> read(components, sets))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void redundantSetsCountAsListedWithAWarning() {
    assertThat(read(COMPONENTS, "[[a, b], [c]]").eventName(0)).isEqualTo("cut set {a, b}");
    assertThat(warnings).isEmpty();
    Problem problem = read(COMPONENTS, "[[a, b], [a, c], [c], [b, a], [b, c]]");
    assertThat(problem.eventCount()).isEqualTo(5);
    Outcomes.assertClose(Models.failure(problem), FAILURE, 1e-12);
    assertThat(warnings).hasSize(2);
    assertThat(warnings.get(0)).contains("{a, c} is not minimal", "set 3", "1 more");
    assertThat(warnings.get(1)).contains("{b, a} is repeated", "set 1");
  }

  @ParameterizedTest
  @CsvSource({"Plant report|a b|b c, if it is a title", "a b 1e-4|b c 2e-4, remove that column"})
  void withoutATableWhatMayNotBeANameDrawsAWarning(String lines, String warning) {
    Models.write(directory, "sets.txt", lines.replace('|', '\n'));
    read("0.1", "sets.txt");
    assertThat(warnings).singleElement().asString().contains(warning);
  }

  @Test
  void aReportGivesTheListThatIsAskedFor() {
    Models.write(directory, "one.xml", report(ONE_LIST));
    Outcomes.assertClose(Models.failure(read(COMPONENTS, "one.xml")), FAILURE, 1e-12);
    assertThat(warnings).isEmpty();
    Models.write(
        directory,
        "two.xml",
        report(
            "<product-order>1</product-order>"
                + ONE_LIST
                + "<sum-of-products name='h'><product><ccf-event><basic-event name='a'/><basic-event name='b'/></ccf-event></product></sum-of-products>"));
    assertThatThrownBy(() -> read("0.1", "two.xml")).hasMessageContaining("g, h");
    assertThat(read("0.1", "{file: two.xml, top: h}").eventName(0)).isEqualTo("cut set {[a b]}");
    assertThat(warnings).singleElement().asString().contains("leaves out");
  }

  @Test
  void aReportThatIsNotAWholeListOfCutSetsIsRefused() {
    Models.write(
        directory,
        "not.xml",
        report(ONE_LIST.replace("<basic-event name='c'/>", "<not><basic-event name='c'/></not>")));
    assertThatThrownBy(() -> read("0.1", "not.xml"))
        .hasMessageContaining("not.xml:2")
        .hasMessageContaining("negated");
    Models.write(directory, "short.xml", report(ONE_LIST.replace("'2'", "'3'")));
    assertThatThrownBy(() -> read("0.1", "short.xml"))
        .hasMessageContaining("states 3 products but holds 2");
  }

  @Provide
  Arbitrary<String> pieces() {
    return Arbitraries.strings().withChars("ab <>/'\"{}[],;#&\n\t0").ofMaxLength(5);
  }

  @Property(seed = "1", tries = 300)
  void anyFileGivesAProblemOrAnInputError(
      @ForAll boolean xml, @ForAll int at, @ForAll int length, @ForAll("pieces") String piece)
      throws IOException {
    Path file = Files.createTempFile("sets", ".txt");
    try {
      Files.writeString(
          file, Models.damaged(xml ? report(ONE_LIST) : "a b\nb c d\n", at, length, piece));
      assertThat(
              Models.failure(
                  Outcomes.problem(
                      Map.of("type", "cut-sets", "components", 0.1, "cut-sets", file))))
          .isBetween(0.0, 1.0);
    } catch (InputException e) {
      assertThat(e.place()).isPresent();
    } finally {
      Files.delete(file);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.01, true", "0.29, true", "0.28, false", "0.3, false"})
  void aReportWhoseProductsMissItsOwnFigureDrawsAWarning(
      String figure, boolean warns, @TempDir Path folder) {
    Path report =
        Models.write(
            folder,
            "report.xml",
            Models.tag(
                "report",
                Models.tag(
                    "sum-of-products name='top' probability='" + figure + "'",
                    Models.tag("product probability='0.1'", "<basic-event name='a'/>"),
                    Models.tag("product probability='0.2'", "<basic-event name='b'/>"))));
    List<String> said = new ArrayList<>();
    Outcomes.problem(
        Map.of(
            "type",
            "cut-sets",
            "components",
            Map.of("a", 0.1, "b", 0.2),
            "cut-sets",
            Map.of("file", report.toString())),
        said);
    assertThat(said)
        .hasSize(warns ? 1 : 0)
        .allMatch(warning -> warning.contains("states the probability " + figure));
  }

  @Test
  void aComponentNamedTwiceCountsOnceAndOnlyMinimalSetsAreListed() {
    List<String> said = new ArrayList<>();
    Problem problem =
        Outcomes.problem(
            Map.of(
                "type",
                "cut-sets",
                "components",
                0.5,
                "cut-sets",
                List.of(List.of("a", "b", "a"), List.of("b", "a"), List.of("a", "b", "c"))),
            said);
    assertThat(said.get(0)).contains("'a' is repeated in this cut set, and counts once");
    assertThat(problem.eventProbabilities().orElseThrow().get(0)).isEqualTo(0.25);
    assertThat(Models.section(problem, Map.of("list-cut-sets", 5), 1, said))
        .containsEntry("by_order", List.of(0L, 1L))
        .containsEntry("likeliest.components", List.of(List.of("a", "b")));
  }
}
