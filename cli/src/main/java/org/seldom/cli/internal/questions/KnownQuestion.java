package org.seldom.cli.internal.questions;

import com.google.inject.Module;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.seldom.framework.Study;
import org.seldom.framework.problem.Problem;
import org.seldom.input.Node;

/**
 * A problem and target with a known answer.
 *
 * @param problem the study's {@code problem}, as YAML
 * @param target empty if the problem says itself what is asked
 * @param tolerance a bound on the relative error of {@code answer}
 * @param blackBox what is run in place of {@code problem}: the same law, with no abilities
 */
public record KnownQuestion(
    int index,
    String type,
    String problem,
    String target,
    double answer,
    double tolerance,
    Optional<Problem> blackBox,
    long seed) {

  public KnownQuestion withSeed(long other) {
    return new KnownQuestion(index, type, problem, target, answer, tolerance, blackBox, other);
  }

  /** A study file, to which more keys may be appended. */
  public String text() {
    return "# The answer is %.9g.%s\nproblem: %s\n%sseed: %d\n"
        .formatted(
            answer,
            blackBox.isPresent() ? " The benchmark runs a copy that gives only its events." : "",
            problem,
            target.isEmpty() ? "" : "target: " + target + "\n",
            seed);
  }

  /** What to pass to {@code Seldom.run}. */
  public List<Module> modules(String moreKeys) {
    Node keys = Node.parse(text() + moreKeys, "question " + index, Path.of("."));
    return blackBox
        .<List<Module>>map(
            box ->
                List.of(
                    Study.of(keys.without("problem")),
                    binder -> binder.bind(Problem.class).toInstance(box)))
        .orElseGet(() -> List.of(Study.of(keys)));
  }
}
