package org.seldom.estimators.internal.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.seldom.estimators.internal.windows.Hits;
import org.seldom.framework.Finding;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Section;

/** A finding that reads the runs of a process which met each target. */
abstract class ProcessFinding implements Finding {
  abstract Section section(String target, Hits hits, Inquiry inquiry);

  @Override
  public final List<Section> find(Problem problem, Map<String, Question> targets, Inquiry inquiry) {
    List<Section> sections = new ArrayList<>();
    targets.forEach(
        (target, question) ->
            Hits.of(question, new Pilot(inquiry.random(), inquiry.mayGoOn()))
                .ifPresentOrElse(
                    hits -> sections.add(section(target, hits, inquiry)),
                    () ->
                        inquiry
                            .warnings()
                            .add(
                                "no runs are shown or ranked for '"
                                    + target
                                    + "', as it is no single condition or none met it in time")));
    return sections;
  }
}
