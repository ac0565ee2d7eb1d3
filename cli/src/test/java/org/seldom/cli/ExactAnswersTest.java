package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.results.ResultFormat;

/** Inputs at the edges of what the readers and the exact methods take, against sums by hand. */
class ExactAnswersTest {
  private static final String TIME = "<system-mission-time/>";
  private static final String QUARTER = apply("collect-expression", number(0.25));
  private static final String BAD = "<sequence name='bad'/>";
  private static final String DEFINE_BAD = "<define-sequence name='bad'/>";

  @TempDir Path folder;

  private static String number(double value) {
    return "<float value='" + value + "'/>";
  }

  private static String apply(String tag, String... arguments) {
    return "<" + tag + ">" + String.join("", arguments) + "</" + tag + ">";
  }

  private double ofModel(String model, String keys) {
    Invocation.write(folder.resolve("model.xml"), apply("opsa-mef", model));
    return Answers.exact(folder, "type: fault-tree, file: model.xml, " + keys);
  }

  private static String event(String expression) {
    return "<define-gate name='top'><basic-event name='a'/></define-gate><define-basic-event name='a'>"
        + expression
        + "</define-basic-event>";
  }

  static Stream<Arguments> timedExpressions() {
    String since = apply("sub", TIME, number(5003));
    String one = number(1);
    String zero = number(0);
    return Stream.of(
        Arguments.of(
            apply(
                "ite",
                apply("and", apply("gt", since, zero), apply("lt", since, number(48))),
                one,
                zero),
            48),
        Arguments.of(apply("lt", apply("mod", TIME, number(730)), number(4)), 48),
        Arguments.of(apply("eq", apply("floor", since), zero), 1),
        Arguments.of(apply("max", zero, apply("sub", one, apply("abs", since))), 1),
        Arguments.of(
            apply("exp", apply("neg", apply("pow", since, number(2)))), Math.sqrt(Math.PI)),
        Arguments.of(
            apply("gt", apply("sin", apply("div", TIME, number(1000))), number(Math.cos(0.001))),
            4),
        // After each of 876 tests, from hour 7 on, the component works for 0.01 hours on average.
        Arguments.of(
            apply(
                "periodic-test",
                number(100),
                number(10),
                number(10),
                apply("add", TIME, number(3))),
            8760 - 876 * 0.01));
  }

  @ParameterizedTest
  @MethodSource("timedExpressions")
  void aMeanOverTimeFindsEveryJumpAndPeak(String expression, double hours) {
    assertThat(ofModel(event(expression), "time-average: true"))
        .isCloseTo(hours / 8760, withinPercentage(1e-5));
  }

  @Test
  void aBranchIsOutOfRangeOnlyIfItIsTaken() {
    String late =
        event(
            apply(
                "ite",
                apply("gt", TIME, number(1e4)),
                apply("exponential", number(1e-4), apply("sub", TIME, number(2e4))),
                number(0.25)));
    assertThat(ofModel(late, "mission-time: 100")).isEqualTo(0.25);
    assertThatThrownBy(() -> ofModel(late, "mission-time: 15000"))
        .hasMessageContaining("the time of <exponential> is -5000");
  }

  private static String tree(String name, String definitions, String... paths) {
    return "<define-event-tree name='"
        + name
        + "'><define-functional-event name='f'/>"
        + definitions
        + "<initial-state><fork functional-event='f'>"
        + IntStream.range(0, paths.length)
            .mapToObj(i -> "<path state='s" + i + "'>" + paths[i] + "</path>")
            .collect(Collectors.joining())
        + "</fork></initial-state></define-event-tree>";
  }

  @Test
  void aSharedRuleOrBranchCountsForEachPathThatTakesIt() {
    String rule = "<rule name='part'/>" + BAD;
    String branch = "<branch name='part'/>";
    assertThat(
            ofModel(
                "<define-rule name='part'>"
                    + QUARTER
                    + "</define-rule>"
                    + tree("t", DEFINE_BAD, rule, rule, rule),
                "sequence: bad"))
        .isEqualTo(0.75);
    assertThat(
            ofModel(
                tree(
                    "t",
                    DEFINE_BAD + "<define-branch name='part'>" + QUARTER + BAD + "</define-branch>",
                    branch,
                    branch,
                    branch),
                "sequence: bad"))
        .isEqualTo(0.75);
  }

  @Test
  void whatAnEventTreeWouldPassOverIsRefusedByLine() {
    assertThatThrownBy(
            () ->
                ofModel(
                    tree("t", DEFINE_BAD, "<sequence name='bad'>\n" + QUARTER + "</sequence>"),
                    "sequence: bad"))
        .hasMessageContainingAll("model.xml:2", "<collect-expression> inside <sequence>");
    String link = "<define-sequence name='on'><event-tree name='u'/></define-sequence>";
    assertThatThrownBy(
            () ->
                ofModel(
                    tree("t", DEFINE_BAD + link, QUARTER + BAD, QUARTER + "<sequence name='on'/>")
                        + "\n"
                        + tree("u", DEFINE_BAD, BAD),
                    "sequence: bad"))
        .hasMessageContainingAll("model.xml:2", "'bad' is also defined");
    assertThatThrownBy(
            () ->
                ofModel(
                    tree("t", DEFINE_BAD, apply("if", apply("gt", TIME, number(5)), QUARTER) + BAD),
                    "sequence: bad, time-average: true"))
        .hasMessageContaining("changes with time");
  }

  @Test
  void everyFormatTellsSequencesApart() {
    Invocation.write(
        folder.resolve("model.xml"),
        apply(
            "opsa-mef",
            tree(
                "t",
                DEFINE_BAD + "<define-sequence name='worse'/>",
                QUARTER + BAD,
                QUARTER + "<sequence name='worse'/>")));
    List<String> lines =
        ResultFormat.CSV
            .text(
                Answers.run(
                    folder, "estimators: exact, problem: {type: fault-tree, file: model.xml}"))
            .lines()
            .toList();
    assertThat(lines)
        .map(line -> line.substring(line.lastIndexOf(',') + 1))
        .containsExactly("sequence", "bad", "worse");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<include xml:base='site/rates/' href='a.xml'/>",
        "<model-data xml:base='site/x.xml'><include xml:base='rates/' href='a.xml'/></model-data>",
        "<model-data xml:base='elsewhere/'/><include href='site/rates/a.xml'/>"
      })
  void anIncludeStartsFromItsBase(String include) {
    Invocation.write(folder.resolve("a.xml"), apply("opsa-mef", event(number(0.1))));
    Invocation.write(folder.resolve("site/rates/a.xml"), apply("opsa-mef", event(number(0.5))));
    assertThat(ofModel(include, "top: top")).isEqualTo(0.5);
  }

  private double ofNetwork(String file, String text, String keys) {
    Invocation.write(folder.resolve(file), text);
    return Answers.exact(folder, "type: network, failure: 0.1, file: " + file + ", " + keys);
  }

  @ParameterizedTest
  @CsvSource({"true, 0.1", "false, 0.01"})
  void onlyArcsArePaired(boolean directed, double truth) {
    String edges =
        "<edge source='a' target='b' directed='%s'/><edge source='b' target='a' directed='%<s'/>"
            .formatted(directed);
    assertThat(
            ofNetwork(
                "net.graphml",
                "<graphml><graph edgedefault='directed'><node id='a'/><node id='b'/>"
                    + edges
                    + "</graph></graphml>",
                "terminals: all, arcs: paired"))
        .isCloseTo(truth, within(1e-15));
  }

  @Test
  void remarksAndEntitiesAreRead() {
    assertThat(
            ofNetwork(
                "net.txt",
                ("c " + "remark ".repeat(12) + "\n").repeat(4000) + "p edge 3 2\ne 1 2\ne 2 3\n",
                "terminals: [1, 3]"))
        .isCloseTo(0.19, within(1e-15));
    assertThat(
            ofNetwork(
                "net.gml",
                "graph [ node [ id 0 label \"Z&uuml;rich\" ] node [ id 1 label \"&Aring;s&yuml;&foo;\" ] edge [ source 0 target 1 ] ]",
                "terminals: [Zürich, 'Åsÿ&foo;']"))
        .isCloseTo(0.1, within(1e-15));
  }

  @Test
  void aPatternMayEndInAFullStop() {
    assertThat(
            Answers.exact(
                folder,
                "type: pattern, alphabet: ACDEFGHIKLMNPQRSTVWY, length: 3, patterns: [RGD.]"))
        .isCloseTo(1.0 / 8000, withinPercentage(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {law: lognormal} | x > exp(3)
      {law: normal}    | x > ceil(log2(2^29)) - 26
      {law: normal}    | x > floor(log2(2^-1000)) + 1003
      """)
  void defaultsAndWholeLogarithmsAreRight(String law, String event) {
    assertThat(
            Answers.exact(
                folder, "type: formula, variables: {x: " + law + "}, events: ['" + event + "']"))
        .isCloseTo(0.00134989803163, withinPercentage(1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {law: gamma, shape: 0.001}                  | log(x) < -1000
      {law: pareto, shape: 0.001}                 | log(x) > 1000
      {law: uniform, min: 0, max: 1, count: 1000} | log(prod(x)) < -1050
      """)
  void aResultThatHangsOnAnUnderflowIsRefused(String law, String event) {
    assertThatThrownBy(
            () ->
                Answers.exact(
                    folder,
                    "type: formula, variables: {x: " + law + "}, events: ['" + event + "']"))
        .hasMessageContaining("too small or too large");
  }

  @Test
  void anUnderflowThatChangesNothingIsLetBe() {
    // P(X < t) is t^shape / Γ(1 + shape) for a small t.
    assertThat(
            Answers.exact(
                folder,
                "type: formula, variables: {x: {law: gamma, shape: 0.001}}, events: [log(x) < -100]"))
        .isCloseTo(Math.exp(-0.1) / 0.9994237725, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      gamma, shape          | 14
      beta, alpha: 2, beta  | 0.99
      student, df           | 60
      """)
  void manyUnlikeLawsGiveWithoutTablesWhatFewerGiveWithThem(String law, double bound) {
    BiFunction<Integer, Integer, String> problem =
        (from, to) ->
            "type: formula, events: [x > %s], variables: {x: {law: %s: %s}}"
                .formatted(
                    bound, law, IntStream.range(from, to).mapToObj(i -> 1 + i / 100.0).toList());
    double truth =
        1
            - (1 - Answers.exact(folder, problem.apply(0, 110)))
                * (1 - Answers.exact(folder, problem.apply(110, 220)));
    assertThat(Answers.exact(folder, problem.apply(0, 220)))
        .isCloseTo(truth, withinPercentage(1e-7));
    Answers.assertFinds(
        Answers.run(
                folder, "estimators: raw, precision: 5%, problem: {" + problem.apply(0, 220) + "}")
            .results()
            .get(0),
        truth,
        0.05);
  }
}
