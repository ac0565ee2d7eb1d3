package org.seldom.problems.reliability.internal.mef;

import org.seldom.input.Numbers;
import org.seldom.input.internal.Limits;

/** The failure laws and random deviates of the Open-PSA format, given their arguments' values. */
final class MefLaws {
  private static final int MOST_TESTS = 1_000_000;

  private final MefTerm term;
  private final double[] values;

  MefLaws(MefTerm term, double[] values) {
    this.term = term;
    this.values = values;
  }

  /** A law's unavailability, or a deviate's mean. */
  double value() {
    return switch (term.tag) {
      case "exponential" -> {
        term.requireArguments(2);
        yield by(notNegative(0, "failure rate"), notNegative(1, "time"));
      }
      case "glm" -> repairable();
      case "weibull" -> {
        term.requireArguments(4);
        double age = Math.max(0, notNegative(3, "time") - notNegative(2, "time shift"));
        yield by(1, StrictMath.pow(age / positive(0, "scale"), positive(1, "shape")));
      }
      case "periodic-test" -> {
        term.requireArguments(4, 5, 11);
        yield values.length == 4
            ? testedAndReplaced()
            : values.length == 5 ? testedAndRepaired() : testedImperfectly();
      }
      default -> mean();
    };
  }

  private double mean() {
    if (term.tag.equals("lognormal-deviate")) {
      term.requireArguments(2, 3);
      if (values.length == 2) {
        double sigma = notNegative(1, "sigma");
        return StrictMath.exp(values[0] + sigma * sigma / 2);
      }
      checked(1, "error factor", values[1] >= 1, "1 or more");
      probability(2, "confidence level");
      return notNegative(0, "mean");
    }
    if (!term.tag.matches("(uniform|normal|gamma|beta)-deviate")) {
      throw term.error(
          "the expression <" + term.tag + "> is not supported; give its value as a <float>");
    }
    term.requireArguments(2);
    return switch (term.tag) {
      case "uniform-deviate" ->
          (values[0] + checked(1, "upper bound", values[1] >= values[0], "at least the lower one"))
              / 2;
      case "gamma-deviate" -> positive(0, "shape") * positive(1, "scale");
      case "beta-deviate" -> positive(0, "alpha") / (values[0] + positive(1, "beta"));
      default -> {
        notNegative(1, "standard deviation");
        yield values[0];
      }
    };
  }

  /** The probability that something with a constant rate has happened by some time. */
  private static double by(double rate, double time) {
    return -StrictMath.expm1(-rate * time);
  }

  /** The same for a repair and then a new failure. */
  private static double repairedAndFailed(double lambda, double mu, double time) {
    double slow = Math.min(lambda, mu);
    double gap = Math.abs(lambda - mu);
    double onlyFirst =
        slow * StrictMath.exp(-slow * time) * (gap == 0 ? time : by(gap, time) / gap);
    return Math.max(0, by(slow, time) - onlyFirst);
  }

  /** Starts failed with probability gamma, and tends to lambda / (lambda + mu). */
  private double repairable() {
    term.requireArguments(4);
    double gamma = probability(0, "probability of failing on demand");
    double lambda = notNegative(1, "failure rate");
    double rate = lambda + notNegative(2, "repair rate");
    double time = notNegative(3, "time");
    return rate == 0
        ? gamma
        : Math.min(1, gamma * StrictMath.exp(-rate * time) + lambda / rate * by(rate, time));
  }

  /** At the very moment of a test, the value is that just before it. */
  private double testedAndReplaced() {
    double lambda = notNegative(0, "failure rate");
    double period = positive(1, "time between tests");
    double sinceFirst = notNegative(3, "time") - notNegative(2, "time of the first test");
    if (sinceFirst <= 0) {
      return by(lambda, values[3]);
    }
    double sinceLast = sinceFirst - Math.floor(sinceFirst / period) * period;
    return by(lambda, sinceLast <= 0 ? period : sinceLast);
  }

  /** A test takes no time and finds any failure, whose repair then begins. */
  private double testedAndRepaired() {
    double lambda = notNegative(0, "failure rate");
    double mu = notNegative(1, "repair rate");
    double period = positive(2, "time between tests");
    double first = notNegative(3, "time of the first test");
    double time = notNegative(4, "time");
    return new Tested(lambda, 0, mu, 0, 0, 1, 0).unavailability(period, first, time, true);
  }

  private double testedImperfectly() {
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

    double unavailability(double period, double first, double time, boolean availableInTest) {
      unnoticed = by(lambda, Math.min(first, time));
      if (time <= first) {
        return unnoticed;
      }
      double periods = Math.floor((time - first) / period);
      if (periods > MOST_TESTS) {
        throw term.error(Limits.exceeded("tests within the mission", MOST_TESTS));
      }
      for (int done = 0; done < periods; done++) {
        double wasUnnoticed = unnoticed;
        double wasInRepair = inRepair;
        test(duration);
        serve(period - duration);
        if (unnoticed == wasUnnoticed && inRepair == wasInRepair) {
          break;
        }
      }
      double left = Math.max(0, time - first - periods * period);
      double underTest = test(Math.min(left, duration));
      serve(Math.max(0, left - duration));
      return Math.min(
          1, unnoticed + inRepair + (availableInTest || left > duration ? 0 : underTest));
    }

    /** Returns the probability of having worked throughout the test. */
    private double test(double time) {
      double working = 1 - unnoticed - inRepair;
      double breaks = harm + (1 - harm) * by(lambdaInTest, time);
      double failed = unnoticed + working * breaks;
      unnoticed = (1 - detection) * failed;
      repair(time);
      inRepair += detection * failed;
      return working * (1 - breaks);
    }

    private void serve(double time) {
      unnoticed += (1 - unnoticed - inRepair) * by(lambda, time);
      repair(time);
    }

    private void repair(double time) {
      unnoticed +=
          inRepair
              * (badRestart * by(mu, time)
                  + (1 - badRestart) * repairedAndFailed(lambda, mu, time));
      inRepair *= StrictMath.exp(-mu * time);
    }
  }

  private double notNegative(int argument, String what) {
    return checked(argument, what, values[argument] >= 0, "0 or more");
  }

  private double positive(int argument, String what) {
    return checked(argument, what, values[argument] > 0, "above 0");
  }

  private double probability(int argument, String what) {
    return checked(argument, what, values[argument] >= 0 && values[argument] <= 1, "from 0 to 1");
  }

  private double checked(int argument, String what, boolean valid, String range) {
    if (!valid || Double.isInfinite(values[argument])) {
      throw term.children
          .get(argument)
          .error(
              "the "
                  + what
                  + " of <"
                  + term.tag
                  + "> is "
                  + Numbers.format(values[argument])
                  + "; it must be finite and "
                  + range);
    }
    return values[argument];
  }
}
