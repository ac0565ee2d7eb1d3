package org.seldom.problems.reliability.internal.system;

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

/** The finding of {@code list-cut-sets}. */
@Doc("Counts a system's minimal cut sets, and lists so many of the likeliest.")
public final class CutSetFinding implements Finding {
  @Override
  public Parameters.Kind valueKind() {
    return Parameters.Kind.INTEGER;
  }

  /** Even 0 asks for the count. */
  @Override
  public boolean isAskedBy(Node value) {
    return true;
  }

  @Override
  public Optional<String> whyNot(Problem problem) {
    return problem.ability(CutSetCensus.Source.class).isPresent()
        ? Optional.empty()
        : Optional.of("has no cut sets to list");
  }

  @Override
  public List<Section> find(Problem problem, Map<String, Question> targets, Inquiry inquiry) {
    Optional<CutSetCensus> census =
        problem
            .ability(CutSetCensus.Source.class)
            .orElseThrow()
            .census(inquiry.study().require(CutSetCensus.KEY).asInt(), inquiry.budget());
    if (census.isEmpty()) {
      inquiry
          .warnings()
          .add("the minimal cut sets are not listed, as their decision diagram is too large");
    }
    return census.stream().map(CutSetCensus::section).toList();
  }
}
