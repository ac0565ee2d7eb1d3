package org.seldom.problems.match;

import org.seldom.framework.SeldomModule;

/** Registers {@code sequence-match}. */
public final class SequenceMatchModule extends SeldomModule {
  /** For the service loader. */
  public SequenceMatchModule() {}

  @Override
  protected void configure() {
    problem("sequence-match", MatchParameters.class, MatchParameters::toProblem);
  }
}
