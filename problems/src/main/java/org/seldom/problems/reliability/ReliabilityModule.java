package org.seldom.problems.reliability;

import org.seldom.framework.SeldomModule;
import org.seldom.problems.reliability.internal.cutsetfiles.CutSetParameters;
import org.seldom.problems.reliability.internal.faulttree.FaultTreeParameters;
import org.seldom.problems.reliability.internal.faulttree.TimeCurve;
import org.seldom.problems.reliability.internal.faulttree.UncertaintyFinding;
import org.seldom.problems.reliability.internal.networkfiles.NetworkParameters;
import org.seldom.problems.reliability.internal.system.CutSetFinding;

/** Registers the reliability problems and their findings. */
public final class ReliabilityModule extends SeldomModule {
  /** For the service loader. */
  public ReliabilityModule() {}

  @Override
  protected void configure() {
    problem("network", NetworkParameters.class, NetworkParameters::create);
    problem("cut-sets", CutSetParameters.class, CutSetParameters::create);
    problem("fault-tree", FaultTreeParameters.class, FaultTreeParameters::create);
    finding("list-cut-sets", CutSetFinding.class);
    finding("time-curve", TimeCurve.class);
    finding("uncertainty", UncertaintyFinding.class);
  }
}
