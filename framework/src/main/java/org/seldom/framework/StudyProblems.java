package org.seldom.framework;

import com.google.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.seldom.framework.internal.study.Scenarios;
import org.seldom.framework.problem.Problem;
import org.seldom.input.InputException;
import org.seldom.input.Node;

/**
 * A study's problem at each point of its sweep. Get it from {@link Seldom#injector}.
 *
 * @deprecated {@link StudyRunner#check} gives a study's files, and {@link Catalog#problem} makes a
 *     problem.
 */
@Deprecated
public final class StudyProblems {
  /**
   * One point of the sweep.
   *
   * @param parameters the swept keys and their values here; empty without a sweep
   * @param type the problem's registered name, or its class if it was bound
   */
  public record Point(Map<String, Node> parameters, String type, Problem problem, long seed) {}

  private final Scenarios scenarios;

  @Inject
  StudyProblems(Scenarios scenarios) {
    this.scenarios = scenarios;
  }

  /**
   * Checks the whole study, and gives the files that its problem reads.
   *
   * @throws InputException if anything in the study is wrong
   */
  public List<Path> files() {
    return scenarios.checkAll();
  }

  /**
   * Checks the whole study, then hands over its points one at a time, as a problem can be large.
   *
   * @return the warnings about the study and its input
   * @throws InputException if anything in the study is wrong
   */
  public List<String> forEach(Consumer<Point> action) {
    return scenarios.forEach(
        point ->
            action.accept(
                new Point(
                    point.parameters(),
                    point.problemName(),
                    point.problem(),
                    point.settings().seed())));
  }
}
