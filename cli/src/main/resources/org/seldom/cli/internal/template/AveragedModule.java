package example;

import org.seldom.framework.SeldomModule;

/** Seldom finds this class through META-INF/services/org.seldom.framework.SeldomModule. */
public final class AveragedModule extends SeldomModule {
  @Override
  protected void configure() {
    estimator("averaged", Averaged.class);
  }
}
