package org.seldom.estimators;

import org.seldom.estimators.internal.choosing.AutoFactory;
import org.seldom.estimators.internal.choosing.Tailored;
import org.seldom.estimators.internal.conditioning.Conditioning;
import org.seldom.estimators.internal.costly.DesignPointsFinding;
import org.seldom.estimators.internal.explain.CausesFinding;
import org.seldom.estimators.internal.explain.FiringFinding;
import org.seldom.estimators.internal.explain.RunsFinding;
import org.seldom.estimators.internal.plain.Exact;
import org.seldom.estimators.internal.plain.Raw;
import org.seldom.estimators.internal.stein.BestLinear;
import org.seldom.estimators.internal.stein.Cbse;
import org.seldom.estimators.internal.stein.ChenStein;
import org.seldom.estimators.internal.stein.FittedStein;
import org.seldom.estimators.internal.stein.PostStratification;
import org.seldom.estimators.internal.tails.Importance;
import org.seldom.estimators.internal.tails.Splitting;
import org.seldom.estimators.internal.variance.Antithetic;
import org.seldom.estimators.internal.variance.ControlVariates;
import org.seldom.estimators.internal.variance.LatinHypercube;
import org.seldom.framework.SeldomModule;

/** Registers the built-in estimators. It is found on the class path, so users need not name it. */
public final class EstimatorsModule extends SeldomModule {
  /** For the service loader. */
  public EstimatorsModule() {}

  @Override
  protected void configure() {
    estimator("raw", Raw.class);
    estimator("conditioning", Conditioning.class);
    estimator("chen-stein", ChenStein.class);
    estimator("cbse", Cbse.class);
    estimator("best-linear", BestLinear.class);
    estimator("post-stratification", PostStratification.class);
    estimator("fitted-stein", FittedStein.class);
    estimator("importance", Importance.class);
    estimator("splitting", Splitting.class);
    estimator("control-variates", ControlVariates.class);
    estimator("antithetic", Antithetic.class);
    estimator("latin-hypercube", LatinHypercube.class);
    estimator("tailored", Tailored.class);
    estimator("auto", AutoFactory.Options.class, AutoFactory.class);
    estimator("exact", Exact.class);
    finding("design-points", DesignPointsFinding.class);
    finding("show-runs", RunsFinding.class);
    finding("rank-components", FiringFinding.class);
    finding("list-cut-sets", CausesFinding.class);
  }
}
