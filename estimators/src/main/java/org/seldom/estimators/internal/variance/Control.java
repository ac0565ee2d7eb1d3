package org.seldom.estimators.internal.variance;

import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.correlation.StorelessCovariance;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.estimator.Expectation;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.estimator.Summary;
import org.seldom.framework.estimator.Variable;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.input.Node;

/** A number of a run whose mean is known, and its coefficient. */
record Control(Expectation number, double mean, double coefficient) {
  /** Added to the diagonal of the correlations, so that controls may repeat each other. */
  private static final double COLLINEAR = 1e-10;

  /** The controls that a study names, or else W. */
  static List<Control> all(@Nullable Node named, Variable asked, Pilot pilot) {
    Problem problem = asked.problem();
    if (named == null) {
      double mean =
          problem
              .ability(EventProbabilities.class)
              .orElseThrow(
                  () ->
                      new NotApplicableException(
                          "needs quantities with known means, as in {name: control-variates, controls: {total: 5}}"))
              .total();
      return List.of(of("W", mean, asked, pilot));
    }
    return named.entries().entrySet().stream()
        .map(entry -> of(entry.getKey(), entry.getValue().asDouble(), asked, pilot))
        .toList();
  }

  private static Control of(String name, double mean, Variable asked, Pilot pilot) {
    List<String> known =
        Stream.concat(Stream.of("W"), asked.problem().quantities().stream()).toList();
    if (!known.contains(name) || (name.equals("W") && asked.problem().whyUncounted().isPresent())) {
      throw new NotApplicableException(
          "this problem has no number called '%s' to be a control; it has %s"
              .formatted(name, String.join(", ", known)));
    }
    Control control =
        new Control(Expectation.of(Variable.named(name, asked.problem(), null), pilot), mean, 1);
    if (!Double.isFinite(control.unseen(1))) {
      throw new NotApplicableException(
          "nothing shows that the tails of the control '"
              + name
              + "' are light enough for an interval; use another control");
    }
    return control;
  }

  /** The least-squares coefficients, from runs that give the asked number and then the controls. */
  static List<Control> fit(
      List<Control> controls, Function<RandomGenerator, double[]> draws, Runs runs) {
    int count = controls.size();
    StorelessCovariance seen = new StorelessCovariance(count + 1);
    while (runs.next()) {
      seen.increment(draws.apply(runs.random()));
    }
    RealVector coefficients = new ArrayRealVector(count);
    // With few runs, the error of the fit adds more variance than the controls take away.
    if (runs.made() > 10 * count) {
      RealMatrix covariance = seen.getCovarianceMatrix();
      RealMatrix scaling =
          new DiagonalMatrix(
              IntStream.rangeClosed(1, count)
                  .mapToDouble(j -> covariance.getEntry(j, j))
                  .map(variance -> variance > 0 ? 1 / Math.sqrt(variance) : 0)
                  .toArray());
      RealMatrix correlation =
          scaling
              .multiply(covariance.getSubMatrix(1, count, 1, count))
              .multiply(scaling)
              .add(MatrixUtils.createRealIdentityMatrix(count).scalarMultiply(COLLINEAR));
      coefficients =
          scaling.operate(
              new SingularValueDecomposition(correlation)
                  .getSolver()
                  .solve(scaling.operate(covariance.getColumnVector(0).getSubVector(1, count))));
    }
    double[] beta = coefficients.toArray();
    return IntStream.range(0, count)
        .mapToObj(j -> new Control(controls.get(j).number, controls.get(j).mean, beta[j]))
        .toList();
  }

  String name() {
    return number.variable().name();
  }

  /** What it takes off a run in which it has this value. */
  double term(double value) {
    return coefficient * (value - mean);
  }

  double leastTerm() {
    return Math.min(term(number.least()), term(number.most()));
  }

  double greatestTerm() {
    return Math.max(term(number.least()), term(number.most()));
  }

  /** The most that its far values, which so many runs would not show, can move its mean. */
  double unseen(long runs) {
    double probability = Summary.UNSEEN_RUNS / (double) runs;
    return Math.max(number.beyond(probability, false), number.beyond(probability, true));
  }
}
