package org.seldom.framework.problem;

import java.util.Optional;

/** Finds an ability wherever a problem may offer it. */
final class Abilities {
  private Abilities() {}

  static Optional<?> find(Problem problem, Class<?> kind) {
    if (Simulation.class.isAssignableFrom(kind)) {
      return ifOfKind(problem.newSimulation(), kind, problem);
    } else if (InputSimulation.class.isAssignableFrom(kind)) {
      return problem
          .ability(BinaryInputs.class)
          .flatMap(inputs -> ifOfKind(inputs.newSimulation(), kind, problem));
    } else if (kind == EventProbabilities.class) {
      return problem.eventProbabilities();
    } else if (kind == BinaryInputs.class) {
      return problem.binaryInputs();
    } else if (kind == ExponentialTilts.class) {
      return problem.exponentialTilts();
    } else if (kind == Solver.class) {
      return problem.solver();
    } else if (kind == ComponentRanking.class) {
      return problem.componentRanking();
    }
    return kind == Costs.class ? problem.costs() : Optional.of(problem);
  }

  /** A simulation that was made only to be looked at must not keep its resource. */
  private static Optional<?> ifOfKind(Object made, Class<?> kind, Problem maker) {
    if (!kind.isInstance(made) && !made.equals(maker) && made instanceof AutoCloseable resource) {
      try {
        resource.close();
      } catch (Exception e) {
        throw new IllegalStateException("closing " + made.getClass().getName() + " failed", e);
      }
    }
    return Optional.of(made);
  }
}
