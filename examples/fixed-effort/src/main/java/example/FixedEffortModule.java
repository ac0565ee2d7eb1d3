package example;

import org.seldom.framework.SeldomModule;

/** Registers the estimator, offers it to {@code auto}, and adds a black box to try it on. */
public final class FixedEffortModule extends SeldomModule {
  @Override
  protected void configure() {
    estimator("fixed-effort", FixedEffort.class);
    offerToAuto("fixed-effort");
    problem("ruin", Ruin.class);
  }
}
