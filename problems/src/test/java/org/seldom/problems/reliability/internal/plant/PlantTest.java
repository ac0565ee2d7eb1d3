package org.seldom.problems.reliability.internal.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.seldom.problems.Outcomes.assertClose;
import static org.seldom.problems.reliability.Models.event;
import static org.seldom.problems.reliability.Models.gate;
import static org.seldom.problems.reliability.Models.numbers;
import static org.seldom.problems.reliability.Models.references;
import static org.seldom.problems.reliability.Models.tag;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Summary;
import org.seldom.framework.estimator.TailoredEstimators;
import org.seldom.framework.problem.ComponentRanking;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Problem;
import org.seldom.input.InputException;
import org.seldom.problems.Outcomes;
import org.seldom.problems.reliability.Models;
import org.seldom.samplers.RandomStream;

/** Event trees, phases and substitutions, against sums worked out from the models' meaning. */
class PlantTest {
  private static final String EVENTS =
      event("a", 0.1) + event("b", 0.2) + event("c", 0.3) + "<define-house-event name='h'/>";

  /** Two systems that share the event b. */
  private static final String SYSTEMS =
      EVENTS
          + gate("F", tag("or", references("a", "b")))
          + gate("G", tag("or", references("b", "c", "h")));

  private final List<String> warnings = new ArrayList<>();

  private static String tree(String name, String branches, String... initial) {
    return tag(
        "define-event-tree name='" + name + "'",
        "<define-functional-event name='F'/><define-functional-event name='G'/>",
        branches,
        tag("initial-state", initial));
  }

  private static String sequences(String... names) {
    return Arrays.stream(names)
        .map(name -> tag("define-sequence name='" + name + "'"))
        .collect(Collectors.joining());
  }

  private static String to(String sequence) {
    return "<sequence name='" + sequence + "'/>";
  }

  private static String collect(String event) {
    return tag("collect-formula", references(event));
  }

  private static String times(String expression) {
    return tag("collect-expression", expression);
  }

  private static String fork(String system, String ifWorks, String ifFails) {
    return split(
        system,
        tag("collect-formula", tag("not", references(system))) + ifWorks,
        collect(system) + ifFails);
  }

  private static String split(String system, String up, String down) {
    return tag(
        "fork functional-event='" + system + "'",
        tag("path state='up'", up),
        tag("path state='down'", down));
  }

  private static String set(String direction) {
    return tag(
        "set-house-event name='h' direction='" + direction + "'", "<constant value='true'/>");
  }

  private Map<String, Double> answers(String definitions, Object... keys) {
    Problem first = Models.model(definitions, warnings, keys);
    Map<String, Double> answers = new LinkedHashMap<>();
    for (Problem one : Stream.concat(Stream.of(first), first.otherCases().stream()).toList()) {
      double answer = Models.failure(one);
      answers.put(String.join("/", one.labels().values()), answer);
      assertThat(answer + Outcomes.solve(one, Goal.of("W = 0"))).isCloseTo(1, within(1e-12));
      if (one.eventCount() == 1) {
        Models.assertRuns(one, answer);
      }
    }
    return answers;
  }

  private static void assertAnswers(Map<String, Double> answers, String names, double... expected) {
    assertThat(String.join(" ", answers.keySet())).isEqualTo(names);
    assertThat(answers.values().stream().mapToDouble(value -> value).toArray())
        .containsExactly(expected, within(1e-12));
  }

  @Test
  void successBranchesCountExactlyAndSharedEventsOnce() {
    String model =
        SYSTEMS
            + tree(
                "T",
                sequences("ok", "one", "both"),
                fork("F", fork("G", to("ok"), to("one")), fork("G", to("one"), to("both"))));
    assertAnswers(
        answers(model),
        "ok one both",
        0.9 * 0.8 * 0.7,
        0.8 * (0.9 * 0.3 + 0.1 * 0.7),
        0.2 + 0.8 * 0.1 * 0.3);
    assertAnswers(answers(model, "sequence", "both"), "both", 0.224);
    assertAnswers(answers(model, "components", Map.of("b", 1)), "ok one both", 0, 0, 1);
    assertThat(warnings).isEmpty();
    assertThatThrownBy(() -> answers(model, "sequence", "bath"))
        .hasMessageContaining("did you mean 'both'");
  }

  @Test
  void expressionsWeighPathsThroughNamedBranches() {
    String recovery =
        tag(
            "define-branch name='B'",
            split("G", times(numbers("0.75")) + to("ok"), times(numbers("0.25")) + to("bad")));
    String model =
        SYSTEMS
            + tree(
                "T", sequences("ok", "bad") + recovery, fork("F", to("ok"), "<branch name='B'/>"));
    assertAnswers(answers(model), "ok bad", 0.72 + 0.28 * 0.75, 0.28 * 0.25);
    assertThat(warnings).isEmpty();
    Problem ok = Models.model(model, warnings, "sequence", "ok");
    Plan plan =
        ((TailoredEstimators) ok)
            .tailoredEstimators()
            .get("envelope")
            .bind(Model.of(ok, Goal.of("W > 0")), new Pilot(RandomStream.of(1), () -> true));
    Summary summary = new Pilot(RandomStream.of(1), () -> true).trial(plan, 40_000).orElseThrow();
    // Five standard errors: a false alarm once in a million.
    assertThat(summary.mean()).isCloseTo(0.93, within(5 * summary.deviation() / 200));
  }

  @Test
  void pathsThatOverlapAreAddedWithAWarning() {
    Problem problem =
        Models.model(
            SYSTEMS
                + tree(
                    "T",
                    sequences("s"),
                    split(
                        "F",
                        collect("a") + times(numbers("0.9")) + to("s"),
                        collect("b") + times(numbers("0.8")) + to("s"))),
            warnings);
    assertClose(Models.failure(problem), 0.09 + 0.16, 1e-12);
    assertThat(warnings).singleElement().asString().contains("do not exclude one another");
  }

  @ParameterizedTest
  @CsvSource({"forward, 0.44, 1", "backward, 1, 0.44", "both, 1, 1"})
  void houseEventsAreSetInTheirDirection(String direction, double before, double after) {
    String model =
        SYSTEMS
            + tree(
                "T",
                sequences("before", "after", "never"),
                split(
                    "F",
                    collect("G") + set(direction) + to("before"),
                    split(
                        "G",
                        set(direction) + collect("G") + to("after"),
                        collect("G") + to("never"))));
    assertAnswers(answers(model), "before after never", before, after, 0.44);
  }

  @Test
  void linksRulesAndTestsFollowThePath() {
    String rule =
        tag(
            "define-rule name='R'",
            tag(
                "if",
                tag(
                    "and",
                    "<test-initiating-event name='fire'/><test-functional-event name='F' state='down'/>"),
                tag("block", set("forward"), times(numbers("0.5")))));
    String model =
        SYSTEMS
            + rule
            + "<define-initiating-event name='fire' event-tree='T'/>"
            + tag("define-initiating-event name='flood' event-tree='T'", times(numbers("3")))
            + tree(
                "T",
                sequences("ok")
                    + tag("define-sequence name='on'", "<rule name='R'/><event-tree name='U'/>"),
                fork("F", to("ok"), to("on")))
            + tree("U", sequences("lost"), collect("G"), to("lost"));
    assertAnswers(answers(model), "fire/ok fire/lost flood/ok flood/lost", 0.72, 0.14, 0.72, 0.224);
    assertAnswers(answers(model, "initiating-event", "flood", "sequence", "on"), "flood/on", 0.28);
    assertThat(warnings)
        .isNotEmpty()
        .allMatch(warning -> warning.contains("frequency of 'flood' is not used"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "<branch name='B'/> | leads back to itself",
        "<sequence name='again'/> | leads back to itself",
        "<sequence name='z'/> | the sequence 'z' is not defined",
        "<rule name='r'/><sequence name='s'/> | the rule 'r' is not defined",
        "<sequence name='s'/><sequence name='s'/> | must come last",
        "<block/> | must end in",
        "<fork functional-event='F'/> | one or more <path>",
        "<set-parameter name='p'/><sequence name='s'/> | <set-parameter> is not supported",
        "<set-house-event name='a'><constant value='true'/></set-house-event><sequence name='s'/> | not a house event",
        "<collect-expression><float value='2'/></collect-expression><sequence name='s'/> | from 0 to 1",
        "<if><test-functional-event name='X' state='up'/><block/></if><sequence name='s'/> | 'X' is not defined"
      })
  void faultyTreesAreRefused(String initial, String message) {
    String parts =
        sequences("s")
            + tag("define-sequence name='again'", "<event-tree name='T'/>")
            + tag("define-branch name='B'", "<branch name='B'/>");
    assertThatThrownBy(
            () ->
                answers(
                    SYSTEMS
                        + "<define-initiating-event name='I' event-tree='T'/>"
                        + tree("T", parts, initial)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void oneTopGateAnswersForItselfAndMentionsTheSequences() {
    assertAnswers(
        answers(
            EVENTS + gate("F", references("a")) + tree("T", sequences("s"), collect("b"), to("s"))),
        "",
        0.1);
    assertThat(warnings).singleElement().asString().contains("sequence: all");
  }

  @Test
  void phasesAreWeightedByTheirTime() {
    String model =
        SYSTEMS
            + tag(
                "define-alignment name='year'",
                "<define-phase name='run' time-fraction='0.9'/>",
                tag("define-phase name='repair' time-fraction='0.1'", set("forward")));
    assertAnswers(answers(model, "top", "G"), "", 0.9 * 0.44 + 0.1);
    assertAnswers(answers(model, "top", "G", "phase", "year.run"), "", 0.44);
    ComponentRanking.Component c =
        Models.model(model, warnings, "top", "G")
            .componentRanking()
            .orElseThrow()
            .rank(RandomStream.of(1), () -> true, warnings::add)
            .get(0);
    assertThat(c.name()).isEqualTo("c");
    assertClose(c.birnbaum(), 0.9 * 0.8, 1e-12);
    assertClose(c.achievementWorth(), 1 / 0.496, 1e-12);
    assertClose(c.reductionWorth(), 0.496 / (0.9 * 0.2 + 0.1), 1e-12);
  }

  @Test
  void substitutionsConstrainStatesOrRewriteCutSets() {
    String model =
        EVENTS + event("d", 0.5) + gate("top", tag("atleast min='2'", references("a", "b", "c")));
    String both = tag("hypothesis", tag("and", references("a", "b")));
    assertAnswers(
        answers(
            model + tag("define-substitution", both, tag("target", "<constant value='false'/>"))),
        "",
        0.3 * (0.1 * 0.8 + 0.9 * 0.2));
    // The sets become {d, b}, {a, c} and {b, c}.
    assertAnswers(
        answers(
            model
                + tag(
                    "define-substitution",
                    both,
                    tag("source", references("a")),
                    tag("target", references("d")))),
        "",
        0.2 * 0.65 + 0.8 * 0.03);
  }

  @Test
  void theRestOfTheFormat() {
    // An even number of the three is false.
    assertAnswers(
        answers(EVENTS + gate("top", tag("iff", references("a", "b", "c")))),
        "",
        0.006 + 0.056 + 0.126 + 0.216);
    assertAnswers(
        answers(
            EVENTS + gate("top", tag("and", references("a", "x"))), "components", Map.of("x", 0.4)),
        "",
        0.04);
    assertThat(warnings).isEmpty();
    answers(EVENTS + gate("top", tag("and min='1'", references("a", "b"))));
    assertThat(warnings).singleElement().asString().contains("'min' of <and> is not used");
    assertClose(
        Models.failure(
            Outcomes.problem(
                Map.of(
                    "type",
                    "fault-tree",
                    "model",
                    tag("open-psa", EVENTS, gate("top", references("c")))))),
        0.3,
        1e-12);
  }
}
