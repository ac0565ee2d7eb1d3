package org.seldom.problems.reliability;

import org.seldom.framework.SeldomModule;
import org.seldom.framework.internal.study.OnlyNames;
import org.seldom.problems.reliability.internal.cutsetfiles.CutSetParameters;
import org.seldom.problems.reliability.internal.faulttree.FaultTreeParameters;
import org.seldom.problems.reliability.internal.networkfiles.NetworkParameters;

/** Registers the reliability problems. */
public final class ReliabilityModule extends SeldomModule implements OnlyNames {
  /** For the service loader. */
  public ReliabilityModule() {}

  @Override
  protected void configure() {
    problem("network", NetworkParameters.class, NetworkParameters::create);
    problem("cut-sets", CutSetParameters.class, CutSetParameters::create);
    problem("fault-tree", FaultTreeParameters.class, FaultTreeParameters::create);
  }
}
