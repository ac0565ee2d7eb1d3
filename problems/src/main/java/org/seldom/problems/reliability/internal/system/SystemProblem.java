package org.seldom.problems.reliability.internal.system;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.TailoredEstimators;
import org.seldom.framework.problem.ComponentRanking;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Section;

/** What the problems of all systems of components share. */
public abstract class SystemProblem implements Problem, TailoredEstimators {
  protected final Structure structure;
  private final Backdrop backdrop;

  protected SystemProblem(Structure structure, Backdrop backdrop) {
    this.structure = structure;
    this.backdrop = backdrop;
  }

  @Override
  public Optional<ComponentRanking> componentRanking() {
    return Optional.of(structure::rank);
  }

  @Override
  public Map<String, Estimator> tailoredEstimators() {
    return structure.estimators();
  }

  @Override
  public final Map<String, String> labels() {
    return backdrop.labels();
  }

  @Override
  public final List<Problem> otherCases() {
    return backdrop.otherCases();
  }

  @Override
  public final Set<String> studyKeys() {
    return backdrop.studyKeys();
  }

  @Override
  public final List<Section> sections(Inquiry inquiry) {
    return Stream.concat(
            CutSetCensus.section(inquiry, this::census, structure.names(), structure.chances())
                .stream(),
            backdrop.sections().apply(inquiry).stream())
        .toList();
  }

  /** A {@link CutSetCensus.Source}. */
  protected Optional<CutSetCensus> census(int likeliest) {
    return structure.census(likeliest);
  }
}
