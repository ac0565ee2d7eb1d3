package org.seldom.cli.internal.questions;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** Makes question i from the seed and i alone. The problem types take turns. */
public final class KnownQuestions {
  private static final double DEEPEST = 40;
  private static final double LIKELIEST = 0.5;

  /** An answer within this many powers of ten of the one wanted ends the search at once. */
  private static final double NEAR = 3;

  /** Draws a problem that is likely to have an answer near 10^−depth. */
  private interface Drafting {
    Draft draw(Dice dice, double depth);
  }

  private record Family(String type, Drafting drafting) {}

  private static final List<Family> FAMILIES =
      List.of(
          new Family("independent", Counts::independent),
          new Family("fixed-sum", Counts::fixedSum),
          new Family("paired-lifetimes", Counts::pairedLifetimes),
          new Family("coupon-collector", Counts::couponCollector),
          new Family("birthday", Counts::birthday),
          new Family("pattern", Sequences::pattern),
          new Family("sequence-match", Sequences::match),
          new Family("partial-sums", ProcessDrafts::walk),
          new Family("gaussian", ProcessDrafts::gaussian),
          new Family("queue", ProcessDrafts::queue),
          new Family("cut-sets", Systems::cutSets),
          new Family("fault-tree", Systems::faultTree),
          new Family("network", Systems::network),
          new Family("formula", FormulaDrafts::any),
          new Family("black-box", BlackBoxes::any));

  private record Range(int least, int greatest) {}

  private KnownQuestions() {}

  public static List<String> types() {
    return FAMILIES.stream().map(Family::type).toList();
  }

  public static String typeOf(int index) {
    return FAMILIES.get(index % FAMILIES.size()).type();
  }

  static Draft draft(int index, Dice dice, double depth) {
    return FAMILIES.get(index % FAMILIES.size()).drafting().draw(dice, depth);
  }

  public static KnownQuestion get(long seed, int index) {
    return get(seed, index, DEEPEST);
  }

  /** The answers wanted are spread evenly in the logarithm, from 0.5 down to 10^−deepest. */
  public static KnownQuestion get(long seed, int index, double deepest) {
    Family family = FAMILIES.get(index % FAMILIES.size());
    Dice dice = new Dice(seed, index);
    double depth = dice.between(-Math.log10(LIKELIEST), deepest);
    for (int attempt = 0; ; attempt++) {
      Draft draft = family.drafting().draw(dice, depth);
      Optional<Range> found = range(draft, dice, depth);
      double answer =
          found.map(range -> draft.probability(range.least(), range.greatest())).orElse(0.0);
      double reached = -StrictMath.log10(answer);
      if (answer <= LIKELIEST
          && reached <= deepest
          && Math.abs(reached - depth) <= NEAR * (1 + attempt)) {
        return new KnownQuestion(
            index,
            family.type(),
            draft.problem(),
            draft.target(found.orElseThrow().least(), found.orElseThrow().greatest()),
            answer,
            draft.oracle().tolerance(),
            draft.blackBox(),
            dice.whole(1, 1_000_000_000));
      }
    }
  }

  /** Asks for the mean of a formula's quantity, which is unbounded and has a variance. */
  public static KnownQuestion mean(long seed, int index) {
    Dice dice = new Dice(seed, index);
    while (true) {
      FormulaDrafts.Quantity y = FormulaDrafts.quantity(dice, dice.size(2, 12));
      double mean = y.law().getMean();
      if (Double.isFinite(mean) && y.law().getVariance() < 4 * mean * mean) {
        return new KnownQuestion(
            index,
            "formula, means",
            "{type: formula, %s, let: {y: '%s'}, events: [y > %s]}"
                .formatted(y.keys(), y.formula(), Dice.rounded(mean)),
            "mean of y",
            mean,
            Oracle.ROUNDING,
            Optional.empty(),
            dice.whole(1, 1_000_000_000));
      }
    }
  }

  /** A tail on either side, or the point or short range with which that tail begins. */
  private static Optional<Range> range(Draft draft, Dice dice, double depth) {
    int most = draft.most();
    boolean upper = dice.chance(0.5);
    int width = dice.chance(0.65) ? most : dice.chance(0.75) ? 0 : dice.whole(1, 3);
    if (most == 1) {
      upper = draft.probability(1, 1) <= LIKELIEST;
    }
    int start =
        nearest(
            upper ? k -> draft.probability(k, most) : k -> draft.probability(0, most - k),
            most,
            StrictMath.pow(10, -depth));
    int end = Math.min(most, start + width);
    return start == 0
        ? Optional.empty()
        : Optional.of(upper ? new Range(start, end) : new Range(most - end, most - start));
  }

  /**
   * The k from 1 at which a falling tail is nearest the wanted one in ratio; 0 if none is known.
   */
  private static int nearest(IntToDoubleFunction tail, int most, double wanted) {
    int above = 0;
    int below = most + 1;
    double atAbove = Double.POSITIVE_INFINITY;
    double atBelow = 0;
    while (below - above > 1) {
      int middle = (above + below) / 2;
      double value = tail.applyAsDouble(middle);
      if (value > wanted) {
        above = middle;
        atAbove = value;
      } else {
        below = middle;
        atBelow = value;
      }
    }
    return atBelow / wanted > wanted / atAbove ? below : above;
  }
}
