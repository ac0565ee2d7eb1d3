package org.seldom.problems.reliability.internal.system;

import org.seldom.problems.reliability.internal.circuit.Reduction;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.components.Importances;
import org.seldom.problems.reliability.internal.diagram.Diagram;

/** A system's decision diagram, which gives exact answers whatever its components' chances are. */
public final class SystemDiagram {
  private final Reduction reduction;
  private final Diagram diagram;

  /** Takes the diagram of the reduced circuit. */
  SystemDiagram(Reduction reduction, Diagram diagram) {
    this.reduction = reduction;
    this.diagram = diagram;
  }

  /** The probability that the system is down, or that it is not. */
  public double probability(Chances chances, boolean down) {
    return diagram.probability(reduction.merge(chances), down);
  }

  public double logProbability(Chances chances, boolean down) {
    return diagram.logProbability(reduction.mergeLogs(chances.logs()), down);
  }

  public Importances importances(Chances chances) {
    Reduction reduced = reduction.under(chances);
    return reduced.expand(diagram.importances(reduced.chances()));
  }

  /** Whether the system is down in every state of its components, or in none. */
  boolean isAlways(boolean down) {
    return diagram.root == (down ? 1 : 0);
  }

  /** Nominal nanoseconds for {@link #probability}. */
  public double cost() {
    return 50 + 10.0 * reduction.merged().length + 4.0 * diagram.nodes.size();
  }
}
