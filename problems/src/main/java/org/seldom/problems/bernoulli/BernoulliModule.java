package org.seldom.problems.bernoulli;

import org.seldom.framework.SeldomModule;

/** Registers {@code independent}, {@code fixed-sum} and {@code paired-lifetimes}. */
public final class BernoulliModule extends SeldomModule {
  /** For the service loader. */
  public BernoulliModule() {}

  @Override
  protected void configure() {
    problem("independent", Independent.Keys.class, (keys, warnings) -> keys.problem());
    problem("fixed-sum", FixedSumFactory.Keys.class, FixedSumFactory.class);
    problem("paired-lifetimes", PairedLifetimes.Keys.class, (keys, warnings) -> keys.problem());
  }
}
