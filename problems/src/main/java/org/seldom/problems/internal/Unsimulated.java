package org.seldom.problems.internal;

import java.util.Optional;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.problem.Solver;

/**
 * A problem that can be solved, but is too large to run.
 *
 * @param why the limit that it exceeds
 */
public record Unsimulated(double events, String why, Solver method) implements Problem {
  @Override
  public int eventCount() {
    return (int) events;
  }

  @Override
  public Simulation newSimulation() {
    throw new NotApplicableException(why);
  }

  @Override
  public Optional<Solver> solver() {
    return Optional.of(method);
  }

  @Override
  public Optional<String> whyUnsimulated() {
    return Optional.of(why);
  }
}
