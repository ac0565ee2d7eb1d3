package example;

import org.seldom.framework.SeldomModule;

/** Seldom finds this class through META-INF/services/org.seldom.framework.SeldomModule. */
public final class PipelineModule extends SeldomModule {
  @Override
  protected void configure() {
    // The record of keys is the problem itself here; a larger model would be built from it.
    problem("pipeline", Pipeline.class, (keys, warnings) -> keys);
  }
}
