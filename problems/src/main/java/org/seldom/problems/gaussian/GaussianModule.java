package org.seldom.problems.gaussian;

import org.seldom.framework.SeldomModule;

/** Registers {@code partial-sums} and {@code gaussian}. */
public final class GaussianModule extends SeldomModule {
  /** For the service loader. */
  public GaussianModule() {}

  @Override
  protected void configure() {
    problem("partial-sums", PartialSums.class, (walk, warnings) -> walk);
    problem("gaussian", GaussianParameters.class, GaussianParameters::toProblem);
  }
}
