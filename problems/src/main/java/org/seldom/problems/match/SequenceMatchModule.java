package org.seldom.problems.match;

import org.seldom.framework.SeldomModule;
import org.seldom.framework.internal.study.OnlyNames;

/** Registers {@code sequence-match}. */
public final class SequenceMatchModule extends SeldomModule implements OnlyNames {
  /** For the service loader. */
  public SequenceMatchModule() {}

  @Override
  protected void configure() {
    problem("sequence-match", MatchParameters.class, MatchParameters::toProblem);
  }
}
