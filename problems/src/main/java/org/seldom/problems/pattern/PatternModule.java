package org.seldom.problems.pattern;

import org.seldom.framework.SeldomModule;
import org.seldom.framework.internal.study.OnlyNames;

/** Registers the {@code pattern} problem. */
public final class PatternModule extends SeldomModule implements OnlyNames {
  /** For the service loader. */
  public PatternModule() {}

  @Override
  protected void configure() {
    problem("pattern", PatternParameters.class, PatternFactory::create);
  }
}
