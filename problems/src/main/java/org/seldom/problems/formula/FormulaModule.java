package org.seldom.problems.formula;

import org.seldom.framework.SeldomModule;
import org.seldom.problems.formula.internal.explain.EmpiricalTails;
import org.seldom.problems.formula.internal.explain.ExplanationFinding;

/** Registers {@code formula}. */
public final class FormulaModule extends SeldomModule {
  /** For the service loader. */
  public FormulaModule() {}

  @Override
  protected void configure() {
    problem("formula", FormulaKeys.class, FormulaKeys.Factory.class);
    finding("rank-components", ExplanationFinding.class);
    finding("empirical-tails", EmpiricalTails.class);
  }
}
