package org.seldom.problems.bernoulli;

import com.google.inject.Inject;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.ProblemFactory;
import org.seldom.input.AtLeast;
import org.seldom.input.AtMost;
import org.seldom.input.Doc;
import org.seldom.input.Example;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Probability;
import org.seldom.input.Warnings;
import org.seldom.samplers.ChainDesign;
import org.seldom.samplers.ChainDiagnostics;
import org.seldom.samplers.FixedSumDesign;
import org.seldom.samplers.FixedSumMethod;
import org.seldom.samplers.RandomStream;

/** Makes a {@link FixedSum} with the sampler that the study names, or else the one bound. */
final class FixedSumFactory implements ProblemFactory<FixedSumFactory.Keys> {
  @Doc("Independent Bernoulli variables given their sum. W is that sum, so ask about T.")
  @Example(
      """
      probabilities: [0.2, 0.4, 0.5, 0.6, 0.8]
      sum: 2
      """)
  record Keys(
      @Doc("The probability of each variable before the sum is fixed, or one number for all.")
          @Probability
          double[] probabilities,
      @Doc("The number of variables, when one probability stands for all.") @AtLeast(0)
          @Nullable Integer events,
      @Doc("How many of the variables are 1.") @AtLeast(0) int sum,
      @Doc("How the variables are drawn; direct by default. 'seldom list' shows the samplers.")
          @Nullable String sampler,
      @Doc("For a Markov chain: the steps before its first draw.") @AtLeast(0) @AtMost(1e9)
          @Nullable Long burnIn,
      @Doc("For a Markov chain: the steps from one draw to the next.") @AtLeast(1) @AtMost(1e9)
          @Nullable Long thinning) {}

  /** The steps that a chain's trial may take, and the draws that make it worth reporting. */
  private static final long TRIAL_STEPS = 5_000_000;

  private static final int FEWEST_TRIAL_DRAWS = 200;
  private static final int MOST_TRIAL_DRAWS = 4000;

  private final Map<String, FixedSumMethod> methods;
  private final FixedSumMethod defaultMethod;

  @Inject
  FixedSumFactory(Map<String, FixedSumMethod> methods, FixedSumMethod defaultMethod) {
    this.methods = methods;
    this.defaultMethod = defaultMethod;
  }

  @Override
  public Problem create(Keys keys, Warnings warnings) {
    double[] probabilities = BernoulliKeys.probabilities(keys.probabilities(), keys.events());
    requireReachable(probabilities, keys.sum());
    FixedSumMethod method = method(keys.sampler());
    FixedSumDesign design;
    try {
      design = method.prepare(probabilities, keys.sum());
    } catch (IllegalArgumentException e) {
      throw InputException.forKey("sampler", String.valueOf(e.getMessage()));
    }
    method.warning().ifPresent(warnings::add);
    if (design instanceof ChainDesign chain) {
      ChainDesign scheduled =
          chain.withSchedule(
              Objects.requireNonNullElse(keys.burnIn(), chain.burnIn()),
              Objects.requireNonNullElse(keys.thinning(), chain.thinning()));
      warnings.add(describe(method.name(), scheduled, chain.burnIn()));
      design = scheduled;
    } else if (keys.burnIn() != null || keys.thinning() != null) {
      warnings.add("burn-in and thinning do not apply to " + method.name() + ", and were ignored");
    }
    return new FixedSum(probabilities, method, design);
  }

  private static void requireReachable(double[] probabilities, int sum) {
    int certain = BernoulliKeys.certain(probabilities);
    int possible = BernoulliKeys.possible(probabilities);
    if (sum < certain || sum > possible) {
      throw InputException.forKey(
          "sum",
          String.format(
              Locale.ROOT,
              "a sum of %d cannot be reached: the probability is %s for %d of the %d variables; use a sum from %d to %d",
              sum,
              sum < certain ? "1" : "above 0",
              sum < certain ? certain : possible,
              probabilities.length,
              certain,
              possible));
    }
  }

  private FixedSumMethod method(@Nullable String name) {
    try {
      return name == null ? defaultMethod : Names.lookUp(name, methods, "sampler");
    } catch (InputException e) {
      throw InputException.forKey("sampler", e.problem());
    }
  }

  /** The chain's schedule, and how dependent its draws were in a short trial. */
  private static String describe(String name, ChainDesign chain, long advisedBurnIn) {
    String text =
        String.format(
            Locale.ROOT,
            "%s is a Markov chain, with burn-in %,d and thinning %,d",
            name,
            chain.burnIn(),
            chain.thinning());
    long draws =
        Math.min(
            MOST_TRIAL_DRAWS, (TRIAL_STEPS - chain.burnIn()) / (chain.thinning() + chain.sum()));
    if (draws >= FEWEST_TRIAL_DRAWS) {
      ChainDiagnostics trial = ChainDiagnostics.of(chain, (int) draws, RandomStream.of(0));
      text +=
          String.format(
              Locale.ROOT,
              "; a trial of %,d draws had lag-1 autocorrelation %.2f and effective sample size %,.0f",
              draws,
              trial.autocorrelation(1),
              trial.effectiveSampleSize());
    }
    return chain.burnIn() < advisedBurnIn
        ? text + String.format(Locale.ROOT, "; a burn-in below %,d may bias it", advisedBurnIn)
        : text;
  }
}
