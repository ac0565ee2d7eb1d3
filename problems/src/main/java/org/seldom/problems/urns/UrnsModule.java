package org.seldom.problems.urns;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.SeldomModule;
import org.seldom.input.AtLeast;
import org.seldom.input.AtMost;
import org.seldom.input.Default;
import org.seldom.input.Distributions;
import org.seldom.input.Doc;
import org.seldom.input.Example;
import org.seldom.input.InputException;
import org.seldom.input.PerItem;
import org.seldom.input.Probability;
import org.seldom.input.Warnings;
import org.seldom.input.internal.Limits;

/** Registers {@code coupon-collector} and {@code birthday}. */
public final class UrnsModule extends SeldomModule {
  static final int MOST_TYPES = 2_000_000;

  /** Types that may differ each need tables of their own. */
  private static final int MOST_LISTED = 500_000;

  static final int MOST_DRAWS = 1_000_000_000;
  static final String PROBABILITIES = "The probability of each type; they sum to 1.";
  static final String TYPES = "The number of types, if they are equally likely.";
  static final String DRAWS = "The number of independent draws.";
  static final String QUOTAS = "The quota of each type, or one number for all.";

  @Doc("Draws of several types. An event is that a type is drawn fewer times than its quota.")
  @Example(
      """
      types: 50
      draws: 300
      """)
  record CouponKeys(
      @Doc(PROBABILITIES) @Probability double @Nullable [] probabilities,
      @Doc(TYPES) @AtLeast(1) @AtMost(MOST_TYPES) @Nullable Integer types,
      @Doc(DRAWS) @AtLeast(0) @AtMost(MOST_DRAWS) int draws,
      @Doc(QUOTAS) @AtLeast(0) @Default("1") int[] quotas) {}

  @Doc("Draws of several types. An event is that a type is drawn at least its quota of times.")
  @Example(
      """
      types: 365
      draws: 88
      quotas: 3
      """)
  record BirthdayKeys(
      @Doc(PROBABILITIES) @Probability double @Nullable [] probabilities,
      @Doc(TYPES) @AtLeast(1) @AtMost(MOST_TYPES) @Nullable Integer types,
      @Doc(DRAWS) @AtLeast(0) @AtMost(MOST_DRAWS) int draws,
      @Doc(QUOTAS) @AtLeast(0) @Default("2") int[] quotas) {}

  /** For the service loader. */
  public UrnsModule() {}

  @Override
  protected void configure() {
    problem(
        "coupon-collector",
        CouponKeys.class,
        (keys, warnings) ->
            create(
                shares(keys.probabilities, keys.types, warnings), keys.draws, keys.quotas, true));
    problem(
        "birthday",
        BirthdayKeys.class,
        (keys, warnings) ->
            create(
                shares(keys.probabilities, keys.types, warnings), keys.draws, keys.quotas, false));
  }

  private static UrnProblem create(double[] shares, int draws, int[] quotas, boolean shortage) {
    requireListable(quotas.length, "quotas");
    return new UrnProblem(
        new Urns(shares, draws, PerItem.expand(quotas, shares.length, "quotas"), shortage));
  }

  private static void requireListable(int types, String key) {
    if (types > MOST_LISTED) {
      throw InputException.forKey(key, Limits.exceeded("types listed one by one", MOST_LISTED));
    }
  }

  private static double[] shares(
      double @Nullable [] probabilities, @Nullable Integer types, Warnings warnings) {
    if (probabilities == null) {
      if (types == null) {
        throw new InputException(
            "give 'probabilities', one for each type, or 'types', the number of equally likely ones");
      }
      double[] equal = new double[types];
      Arrays.fill(equal, 1.0 / types);
      return equal;
    }
    requireListable(probabilities.length, "probabilities");
    return Distributions.normalised(
        types == null ? probabilities : PerItem.expand(probabilities, types, "probabilities"),
        "probabilities",
        warnings);
  }
}
