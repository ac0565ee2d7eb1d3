package org.seldom.framework;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.problem.ComponentRanking;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Section;
import org.seldom.input.Doc;

/** The finding of a problem with a {@link ComponentRanking}. */
@Doc("Ranks a system's components by importance.")
final class RankedComponents implements Finding {
  @Override
  public Optional<String> whyNot(Problem problem) {
    return problem.ability(ComponentRanking.class).isPresent()
        ? Optional.empty()
        : Optional.of("has no components to rank");
  }

  @Override
  public List<Section> find(Problem problem, Map<String, Question> targets, Inquiry inquiry) {
    List<ComponentRanking.Component> ranked =
        problem
            .ability(ComponentRanking.class)
            .orElseThrow()
            .rank(inquiry.random(), inquiry.mayGoOn(), inquiry.warnings());
    return List.of(Section.of("", "").with(Listing.of("", "", ranked)));
  }

  /** One of its sections, in the form that a {@link StudyResult} keeps apart. */
  static StudyResult.Ranking asRanking(Section section) {
    return new StudyResult.Ranking(
        section.parameters(),
        ((Listing<?>) section.parts().get(0))
            .items().stream().map(ComponentRanking.Component.class::cast).toList());
  }
}
