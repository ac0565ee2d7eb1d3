package org.seldom.framework.internal.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.seldom.framework.Finding;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Section;

/** What {@link Problem#sections} gives, as a finding that every study has. */
final class OwnSections implements Finding {
  @Override
  public Optional<String> whyNot(Problem problem) {
    return Optional.empty();
  }

  @Override
  public List<Section> find(Problem problem, Map<String, Question> targets, Inquiry inquiry) {
    return problem.sections(inquiry);
  }
}
