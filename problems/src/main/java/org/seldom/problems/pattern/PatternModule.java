package org.seldom.problems.pattern;

import org.seldom.framework.SeldomModule;

/** Registers the {@code pattern} problem. */
public final class PatternModule extends SeldomModule {
  /** For the service loader. */
  public PatternModule() {}

  @Override
  protected void configure() {
    problem("pattern", PatternParameters.class, PatternFactory::create);
  }
}
