package org.seldom.problems.reliability.internal.faulttree;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.seldom.framework.Finding;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Section;
import org.seldom.input.Doc;
import org.seldom.input.Node;
import org.seldom.input.Parameters;

/**
 * The finding of {@code uncertainty}. Where the key is missing, it only warns of deviates that were
 * not drawn.
 */
@Doc("Draws a model's uncertain parameters: true, or a number of draws.")
public final class UncertaintyFinding implements Finding {
  @Override
  public Parameters.Kind valueKind() {
    return Parameters.Kind.ANY;
  }

  @Override
  public boolean isAskedBy(Node value) {
    return Uncertainty.isAskedBy(value);
  }

  @Override
  public boolean comesUnasked() {
    return true;
  }

  @Override
  public Optional<String> whyNot(Problem problem) {
    return problem.ability(Quantity.class).isPresent()
        ? Optional.empty()
        : Optional.of("has no uncertain parameters to draw");
  }

  @Override
  public List<Section> find(Problem problem, Map<String, Question> targets, Inquiry inquiry) {
    return Uncertainty.section(problem.ability(Quantity.class).orElseThrow(), inquiry).stream()
        .toList();
  }
}
