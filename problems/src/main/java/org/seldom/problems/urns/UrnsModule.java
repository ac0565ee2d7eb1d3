package org.seldom.problems.urns;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.SeldomModule;
import org.seldom.framework.problem.Problem;
import org.seldom.input.AtLeast;
import org.seldom.input.AtMost;
import org.seldom.input.Default;
import org.seldom.input.Distributions;
import org.seldom.input.Doc;
import org.seldom.input.Example;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.PerItem;
import org.seldom.input.Probability;
import org.seldom.input.Warnings;
import org.seldom.problems.internal.Unsimulated;

/** Registers {@code coupon-collector} and {@code birthday}. */
public final class UrnsModule extends SeldomModule {
  static final int MOST_TYPES = 2_000_000;

  /** Types that may differ each need tables of their own. */
  private static final int MOST_LISTED = 500_000;

  private static final int MOST_PACKED = 20_000_000;
  static final int MOST_DRAWS = 1_000_000_000;

  /** Types or draws of a problem that is solved and never run. */
  static final double MOST_SOLVED = 1e200;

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
      @Doc(TYPES) @AtLeast(1) @AtMost(MOST_SOLVED) @Nullable BigInteger types,
      @Doc(DRAWS) @AtLeast(0) @AtMost(MOST_SOLVED) BigInteger draws,
      @Doc(QUOTAS) @AtLeast(0) @Default("1") int[] quotas,
      @Doc("How many different types a draw brings, if the types are equally likely.")
          @AtLeast(1)
          @Default("1")
          int pack) {}

  @Doc("Draws of several types. An event is that a type is drawn at least its quota of times.")
  @Example(
      """
      types: 365
      draws: 88
      quotas: 3
      """)
  record BirthdayKeys(
      @Doc(PROBABILITIES) @Probability double @Nullable [] probabilities,
      @Doc(TYPES) @AtLeast(1) @AtMost(MOST_SOLVED) @Nullable BigInteger types,
      @Doc(DRAWS) @AtLeast(0) @AtMost(MOST_SOLVED) BigInteger draws,
      @Doc(QUOTAS) @AtLeast(0) @Default("2") int[] quotas) {}

  /** For the service loader. */
  public UrnsModule() {}

  @Override
  protected void configure() {
    problem(
        "coupon-collector",
        CouponKeys.class,
        (keys, warnings) ->
            keys.pack > 1
                ? inPacks(keys)
                : create(keys.probabilities, keys.types, keys.draws, keys.quotas, true, warnings));
    problem(
        "birthday",
        BirthdayKeys.class,
        (keys, warnings) ->
            create(keys.probabilities, keys.types, keys.draws, keys.quotas, false, warnings));
  }

  private static Problem create(
      double @Nullable [] probabilities,
      @Nullable BigInteger types,
      BigInteger draws,
      int[] quotas,
      boolean shortage,
      Warnings warnings) {
    requireListable(quotas.length, "quotas");
    double urns = types == null ? 0 : types.doubleValue();
    double balls = draws.doubleValue();
    if (urns > MOST_TYPES || balls > MOST_DRAWS) {
      String key = urns > MOST_TYPES ? "types" : "draws";
      String why =
          Limits.exceeded(key + " to simulate", urns > MOST_TYPES ? MOST_TYPES : MOST_DRAWS);
      if (probabilities != null || types == null || quotas.length > 1) {
        throw InputException.forKey(
            key, why + "; beyond that, give 'types' with one quota and no 'probabilities'");
      }
      return new Unsimulated(urns, why, new EqualUrns(urns, balls, quotas[0], shortage));
    }
    double[] shares = shares(probabilities, types == null ? null : (int) urns, warnings);
    return new UrnProblem(
        new Urns(shares, (int) balls, PerItem.expand(quotas, shares.length, "quotas"), shortage));
  }

  private static Problem inPacks(CouponKeys keys) {
    if (keys.types == null || keys.probabilities != null) {
      throw InputException.forKey(
          "pack", "packs need equally likely types; give 'types', and no 'probabilities'");
    }
    if (keys.types.doubleValue() < keys.pack) {
      throw InputException.forKey("pack", "a pack cannot hold more different types than there are");
    }
    if (keys.types.doubleValue() > MOST_LISTED
        || keys.draws.doubleValue() * keys.pack > MOST_PACKED) {
      throw InputException.forKey(
          "pack",
          keys.types.doubleValue() > MOST_LISTED
              ? Limits.exceeded("types in packs", MOST_LISTED)
              : Limits.exceeded("coupons in packs", MOST_PACKED));
    }
    return new PackProblem(
        keys.pack,
        keys.draws.intValue(),
        PerItem.expand(keys.quotas, keys.types.intValue(), "quotas"));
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
