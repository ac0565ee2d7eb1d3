package org.seldom.problems.reliability.internal.system;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.TailoredEstimators;
import org.seldom.framework.problem.ComponentRanking;
import org.seldom.framework.problem.Problem;
import org.seldom.samplers.Budget;

/** What the problems of all systems of components share. */
public abstract class SystemProblem implements Problem, TailoredEstimators, CutSetCensus.Source {
  protected final Structure structure;
  private final ModelCase modelCase;

  protected SystemProblem(Structure structure, ModelCase modelCase) {
    this.structure = structure;
    this.modelCase = modelCase;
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
    return modelCase.labels();
  }

  @Override
  public final List<Problem> otherCases() {
    return modelCase.otherCases();
  }

  @Override
  public final <A> Optional<A> ability(Class<A> kind) {
    return modelCase.abilities().stream()
        .filter(kind::isInstance)
        .map(kind::cast)
        .findAny()
        .or(() -> Problem.super.ability(kind));
  }

  @Override
  public Optional<CutSetCensus> census(int likeliest, Budget budget) {
    return structure.census(likeliest, budget);
  }
}
