package org.seldom.framework.estimator;

import org.seldom.input.Parameters;

/**
 * Makes an estimator from the record that its options are read into. Guice makes the factory, so it
 * can have services injected.
 *
 * @param <O> the record; see {@link Parameters} for what it may hold
 */
@FunctionalInterface
public interface EstimatorFactory<O extends Record> {
  /** Makes the estimator. */
  Estimator create(O options);
}
