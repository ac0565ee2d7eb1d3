package org.seldom.framework;

import com.google.inject.Provider;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.EstimatorFactory;
import org.seldom.input.Node;
import org.seldom.input.Parameters;
import org.seldom.input.Warnings;

/** A registered estimator: the record of its options, and what makes an estimator of them. */
record EstimatorType<O extends Record>(
    Class<O> options, Provider<? extends EstimatorFactory<O>> factory) {
  Estimator create(Node given, Warnings warnings) {
    return factory.get().create(Parameters.read(options, given, warnings));
  }
}
