package org.seldom.problems.reliability.internal.mef;

import org.seldom.input.Chance;
import org.seldom.input.Limits;

/** The failure laws of the Open-PSA format, given their arguments' values. */
final class MefLaws extends MefArguments {
  private static final int MOST_TESTS = 1_000_000;

  MefLaws(MefTerm term, double[] values) {
    super(term, values);
  }

  /** The law's unavailability. */
  Chance value() {
    return switch (term.tag) {
      case "exponential" -> {
        term.requireArguments(2, 4);
        yield values.length == 4
            ? repairable()
            : failedBy(notNegative(0, "failure rate"), notNegative(1, "time"));
      }
      case "glm" -> repairable();
      case "weibull" -> {
        term.requireArguments(4);
        double age = Math.max(0, notNegative(3, "time") - notNegative(2, "time shift"));
        yield failedBy(1, StrictMath.pow(age / positive(0, "scale"), positive(1, "shape")));
      }
      case "periodic-test" ->
          values.length == 4
              ? testedAndReplaced()
              : values.length == 5 ? testedAndRepaired() : testedImperfectly();
      default ->
          throw term.error(
              "the expression <" + term.tag + "> is not supported; give its value as a <float>");
    };
  }

  private static Chance failedBy(double rate, double time) {
    return new Chance(by(rate, time), StrictMath.exp(-rate * time));
  }

  /** The probability that something with a constant rate has happened by some time. */
  private static double by(double rate, double time) {
    return -StrictMath.expm1(-rate * time);
  }

  /**
   * Times one of two rates, the probability that what has it, and not what follows, has happened.
   */
  private static double onlyFirst(double lambda, double mu, double time) {
    double gap = Math.abs(lambda - mu);
    return StrictMath.exp(-Math.min(lambda, mu) * time) * (gap == 0 ? time : by(gap, time) / gap);
  }

  /** The probability of a repair and then a new failure. */
  private static double repairedAndFailed(double lambda, double mu, double time) {
    double slow = Math.min(lambda, mu);
    return Math.max(0, by(slow, time) - slow * onlyFirst(lambda, mu, time));
  }

  /** Starts failed with probability gamma, and tends to lambda / (lambda + mu). */
  private Chance repairable() {
    term.requireArguments(4);
    double gamma = probability(0, "probability of failing on demand");
    double lambda = notNegative(1, "failure rate");
    double rate = lambda + notNegative(2, "repair rate");
    double time = notNegative(3, "time");
    double atStart = StrictMath.exp(-rate * time);
    double settled = rate == 0 ? 0 : by(rate, time) / rate;
    return new Chance(
        Math.min(1, gamma * atStart + lambda * settled),
        Math.min(1, (1 - gamma) * atStart + values[2] * settled));
  }

  /** At the very moment of a test, the value is that just before it. */
  private Chance testedAndReplaced() {
    double lambda = notNegative(0, "failure rate");
    double period = positive(1, "time between tests");
    double sinceFirst = notNegative(3, "time") - notNegative(2, "time of the first test");
    if (sinceFirst <= 0) {
      return failedBy(lambda, values[3]);
    }
    double sinceLast = sinceFirst - Math.floor(sinceFirst / period) * period;
    return failedBy(lambda, sinceLast <= 0 ? period : sinceLast);
  }

  /** A test takes no time and finds any failure, whose repair then begins. */
  private Chance testedAndRepaired() {
    double lambda = notNegative(0, "failure rate");
    double mu = notNegative(1, "repair rate");
    double period = positive(2, "time between tests");
    double first = notNegative(3, "time of the first test");
    double time = notNegative(4, "time");
    return new Tested(lambda, 0, mu, 0, 0, 1, 0).unavailability(period, first, time, true);
  }

  private Chance testedImperfectly() {
    double period = positive(3, "time between tests");
    Tested component =
        new Tested(
            notNegative(0, "failure rate"),
            notNegative(1, "failure rate under test"),
            notNegative(2, "repair rate"),
            probability(5, "probability that a test causes a failure"),
            checked(
                6,
                "duration of a test",
                values[6] >= 0 && values[6] <= period,
                "from 0 to the time between tests"),
            probability(8, "probability that a test finds a failure"),
            probability(9, "probability of a bad restart"));
    return component.unavailability(
        period, notNegative(4, "time of the first test"), notNegative(10, "time"), values[7] != 0);
  }

  /** A component that is working, failed unnoticed, or under repair, followed from test to test. */
  private final class Tested {
    private final double lambda;
    private final double lambdaInTest;
    private final double mu;
    private final double harm;
    private final double duration;
    private final double detection;
    private final double badRestart;
    private double unnoticed;
    private double inRepair;
    private double working;

    Tested(
        double lambda,
        double lambdaInTest,
        double mu,
        double harm,
        double duration,
        double detection,
        double badRestart) {
      this.lambda = lambda;
      this.lambdaInTest = lambdaInTest;
      this.mu = mu;
      this.harm = harm;
      this.duration = duration;
      this.detection = detection;
      this.badRestart = badRestart;
    }

    Chance unavailability(double period, double first, double time, boolean availableInTest) {
      Chance untested = failedBy(lambda, Math.min(first, time));
      if (time <= first) {
        return untested;
      }
      unnoticed = untested.value();
      working = untested.complement();
      double periods = Math.floor((time - first) / period);
      if (periods > MOST_TESTS) {
        throw term.error(Limits.exceeded("tests within the mission", MOST_TESTS));
      }
      for (int done = 0; done < periods; done++) {
        double wasUnnoticed = unnoticed;
        double wasInRepair = inRepair;
        double wasWorking = working;
        test(duration, true);
        serve(period - duration);
        if (unnoticed == wasUnnoticed && inRepair == wasInRepair && working == wasWorking) {
          break;
        }
      }
      double left = Math.max(0, time - first - periods * period);
      double heldUp = test(Math.min(left, duration), availableInTest || left > duration);
      serve(Math.max(0, left - duration));
      return new Chance(Math.min(1, unnoticed + inRepair + heldUp), Math.min(1, working));
    }

    /**
     * Returns the probability of having worked throughout the test, unless that counts as working.
     */
    private double test(double time, boolean countsAsWorking) {
      double failed = unnoticed + working * (harm + (1 - harm) * by(lambdaInTest, time));
      double passed = working * (1 - harm) * StrictMath.exp(-lambdaInTest * time);
      working = countsAsWorking ? passed : 0;
      unnoticed = (1 - detection) * failed;
      repair(time);
      inRepair += detection * failed;
      return countsAsWorking ? 0 : passed;
    }

    private void serve(double time) {
      unnoticed += working * by(lambda, time);
      working *= StrictMath.exp(-lambda * time);
      repair(time);
    }

    private void repair(double time) {
      unnoticed +=
          inRepair
              * (badRestart * by(mu, time)
                  + (1 - badRestart) * repairedAndFailed(lambda, mu, time));
      working += inRepair * (1 - badRestart) * mu * onlyFirst(lambda, mu, time);
      inRepair *= StrictMath.exp(-mu * time);
    }
  }
}
