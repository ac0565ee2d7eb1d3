package org.seldom.problems.prism;

import org.seldom.framework.SeldomModule;

/** Registers the problem {@code prism}. */
public final class PrismModule extends SeldomModule {
  /** For the service loader. */
  public PrismModule() {}

  @Override
  protected void configure() {
    problem("prism", PrismKeys.class, PrismKeys::toProblem);
  }
}
