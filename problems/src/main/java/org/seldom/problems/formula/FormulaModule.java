package org.seldom.problems.formula;

import org.seldom.framework.SeldomModule;
import org.seldom.framework.internal.study.OnlyNames;

/** Registers {@code formula}. */
public final class FormulaModule extends SeldomModule implements OnlyNames {
  /** For the service loader. */
  public FormulaModule() {}

  @Override
  protected void configure() {
    problem("formula", FormulaKeys.class, FormulaKeys::toProblem);
  }
}
