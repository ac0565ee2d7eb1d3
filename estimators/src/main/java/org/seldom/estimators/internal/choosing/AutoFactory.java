package org.seldom.estimators.internal.choosing;

import com.google.inject.Inject;
import java.util.LinkedHashMap;
import java.util.Map;
import org.seldom.framework.Catalog;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.EstimatorFactory;
import org.seldom.input.Default;
import org.seldom.input.Doc;
import org.seldom.input.Node;

/** Makes {@code auto}, with the estimators that modules have offered to it. */
public final class AutoFactory implements EstimatorFactory<AutoFactory.Options> {
  @Doc("Picks the estimator and its probes from a short pilot that is no part of the result.")
  public record Options(
      @Doc("Whether to leave out the slow pilots for far tails, as when checking an exact answer.")
          @Default("false")
          boolean brief) {}

  private final Catalog catalog;

  @Inject
  AutoFactory(Catalog catalog) {
    this.catalog = catalog;
  }

  @Override
  public Estimator create(Options options) {
    Map<String, Estimator> offered = new LinkedHashMap<>();
    catalog
        .offeredToAuto()
        .forEach(
            name -> offered.put(name, catalog.estimator(name, Node.of(Map.of()), warning -> {})));
    return new Auto(options.brief(), offered);
  }
}
