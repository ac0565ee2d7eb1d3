package org.seldom.framework;

import java.util.List;
import java.util.Map;
import org.seldom.framework.problem.ComponentRanking;
import org.seldom.framework.section.Section;
import org.seldom.input.Node;

/**
 * All that a study gave.
 *
 * @param results by sweep point, then target, then estimator
 * @param rankings one for each sweep point, if the study has {@code rank-components}
 * @param warnings about the study and its input, and so about every result
 * @param partial whether the study was interrupted
 * @param sections further findings, such as cut sets, by sweep point
 */
public record StudyResult(
    Study study,
    List<Result> results,
    List<Ranking> rankings,
    List<String> warnings,
    boolean partial,
    List<Section> sections,
    Provenance provenance) {

  /** A result with no sections, of which nothing more is known. */
  public StudyResult(
      Study study,
      List<Result> results,
      List<Ranking> rankings,
      List<String> warnings,
      boolean partial) {
    this(study, results, rankings, warnings, partial, List.of(), Provenance.UNKNOWN);
  }

  /** The components of a system, the most important first. */
  public record Ranking(
      Map<String, Node> parameters, List<ComponentRanking.Component> components) {}

  /**
   * The first estimate by an estimator.
   *
   * @throws IllegalStateException if it was skipped or is not in the study
   */
  public Estimate estimate(String estimator) {
    return results.stream()
        .filter(result -> result.estimator().equals(estimator))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("the study has no result by " + estimator))
        .estimate();
  }
}
