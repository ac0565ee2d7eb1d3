package org.seldom.problems.formula.internal.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.seldom.framework.Finding;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Section;
import org.seldom.input.Doc;
import org.seldom.problems.formula.internal.model.Formulas;

/** Answers {@code rank-components} for a formula, with an {@link Explanation} of each target. */
@Doc("For a formula, says how each target comes to be met, and which variables matter.")
public final class ExplanationFinding implements Finding {
  @Override
  public Optional<String> whyNot(Problem problem) {
    return problem.ability(Formulas.class).isPresent()
        ? Optional.empty()
        : Optional.of("has no components to rank");
  }

  @Override
  public List<Section> find(Problem problem, Map<String, Question> targets, Inquiry inquiry) {
    List<Section> sections = new ArrayList<>();
    targets.forEach(
        (target, question) -> {
          Optional<Section> split =
              Contributions.of(
                  problem.ability(Formulas.class).orElseThrow(),
                  target,
                  question.variable(),
                  inquiry);
          split.ifPresent(sections::add);
          boolean isOnEvents =
              !question.conditions().isEmpty()
                  && question.variable().problem().ability(Formulas.class).isPresent();
          if (!isOnEvents && split.isEmpty()) {
            inquiry
                .warnings()
                .add(
                    "rank-components explains conditions such as W > 0, and splits tails and shortfalls of sums, but not '"
                        + target
                        + "'");
          } else if (isOnEvents) {
            sections.add(
                Explanation.of(
                    problem.ability(Formulas.class).orElseThrow(),
                    target,
                    question.conditions().get(0),
                    inquiry));
          }
        });
    return sections;
  }
}
