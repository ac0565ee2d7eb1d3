package org.seldom.framework.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Target;

/**
 * What one job answers: a target, or several from the same runs.
 *
 * @param id the target's place in the study; groups of targets are numbered after the last one
 * @param targets the places of its targets
 */
public record Question(int id, List<Integer> targets) {
  /** Each target by itself, then each group that an estimator may answer together. */
  static List<Question> of(List<Target> targets, List<Model> models) {
    List<Question> questions = new ArrayList<>();
    for (int i = 0; i < targets.size(); i++) {
      questions.add(new Question(i, List.of(i)));
    }
    for (boolean weighted : new boolean[] {false, true}) {
      List<Integer> open =
          IntStream.range(0, targets.size())
              .filter(i -> models.get(i).goal().weighted() == weighted)
              .filter(i -> models.get(i).verdict() == Goal.Verdict.OPEN)
              .boxed()
              .toList();
      if (open.size() > 1) {
        questions.add(new Question(questions.size(), open));
      }
    }
    return questions;
  }

  /** Whether several targets share the runs. */
  public boolean isShared() {
    return targets.size() > 1;
  }
}
