package org.seldom.problems.reliability.internal.diagram;

import org.seldom.problems.reliability.internal.collections.OverBudgetException;
import org.seldom.samplers.Budget;

/** Counts the steps of building a diagram, and breaks it off when they, memory or time run out. */
final class StepCounter {
  private static final int STEPS_PER_LOOK = 256;

  private final int mostNodes;
  private long mostSteps;
  private Budget budget = Budget.of(0);
  private long steps;

  StepCounter(int mostNodes) {
    this.mostNodes = mostNodes;
  }

  void allow(long stepsInAll, Budget time) {
    mostSteps = stepsInAll;
    budget = time;
  }

  /** Counts a step. Now and then it looks at the table and the clock. */
  void step(NodeTable table) throws OverBudgetException {
    boolean looks = steps % STEPS_PER_LOOK == 0;
    if (steps >= mostSteps || (looks && (isFull(table) || !budget.mayGoOn()))) {
      throw new OverBudgetException();
    }
    steps++;
  }

  boolean isFull(NodeTable table) {
    return table.size() > mostNodes - 2 * DepthFirst.MOST_LEVELS;
  }

  boolean isRoomy(NodeTable table) {
    return table.size() < mostNodes / 4 * 3;
  }

  long steps() {
    return steps;
  }
}
