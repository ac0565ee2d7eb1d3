package org.seldom.problems.reliability.internal.components;

import java.util.stream.IntStream;
import org.seldom.framework.problem.BinaryInputs;

/** A system's components as the inputs that settle its events: 1 is a failure. */
public abstract class ComponentInputs implements BinaryInputs {
  private final Chances chances;
  private final boolean monotone;

  /** A system is monotone if no failure can mend it. */
  protected ComponentInputs(Chances chances, boolean monotone) {
    this.chances = chances;
    this.monotone = monotone;
  }

  @Override
  public final double[] probabilities() {
    return chances.toArray();
  }

  @Override
  public final double[] complements() {
    return IntStream.range(0, chances.count()).mapToDouble(chances::works).toArray();
  }

  @Override
  public final boolean determineEvents() {
    return true;
  }

  @Override
  public final boolean monotone() {
    return monotone;
  }
}
