package org.seldom.samplers;

import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.seldom.samplers.internal.Bits;
import org.seldom.samplers.internal.Checks;
import org.seldom.samplers.internal.fixedsum.Units;

/** The built-in ways to draw Bernoulli variables given their sum. When in doubt, use direct. */
public final class FixedSumMethods {
  /** More exact terms than this would cost more to prepare than an exact method does. */
  private static final int MOST_EXACT_TERMS = 1000;

  private FixedSumMethods() {}

  /** All eight, the default first. */
  public static List<FixedSumMethod> all() {
    return List.of(
        direct(),
        new Exact(
            "sequential",
            "Exact: the first entries of Huseby's increasing sequence",
            FixedSumMethods::prefixes),
        new Exact(
            "rejection",
            "Exact: draws freely until the sum fits; only for sums near the mean",
            Rejection::plain),
        new Exact(
            "tilted-rejection",
            "Exact: rejection, after scaling the odds to make the sum the mean",
            Rejection::tilted),
        new Approximate(count -> Math.min((count + 1) / 2, MOST_EXACT_TERMS)),
        new Chained(
            "swap-mcmc", "Markov chain: proposes to swap a random 0 and 1", Chain.Move.SWAP),
        new Chained(
            "gibbs-pairs", "Markov chain: redraws a random pair given its sum", Chain.Move.PAIR),
        new Chained(
            "gibbs-triples",
            "Markov chain: redraws a random triple given its sum",
            Chain.Move.TRIPLE));
  }

  /** The method with this name. The three Markov chains prepare a {@link ChainDesign}. */
  public static FixedSumMethod named(String name) {
    for (FixedSumMethod method : all()) {
      if (method.name().equals(name)) {
        return method;
      }
    }
    throw new IllegalArgumentException(
        "there is no sampler named '%s'; choose from %s"
            .formatted(
                name, all().stream().map(FixedSumMethod::name).collect(Collectors.joining(", "))));
  }

  /**
   * The default: exact, O(n) a draw, at any size. From a {@link PointStream} it takes one
   * coordinate for each probability strictly between 0 and 1, as long as its table fits.
   */
  public static FixedSumMethod direct() {
    return new Exact(
        "direct",
        "Exact and fastest, at any size: each variable in turn, given the ones still needed",
        DirectTable::samplers);
  }

  /**
   * {@code normal-approximation}, exact for this many of the probabilities furthest from 1/2. By
   * default that is half of them, up to 1,000.
   */
  public static FixedSumMethod normalApproximation(int exactTerms) {
    Checks.nonNegative("the number of exact terms", exactTerms);
    return new Approximate(count -> Math.min(count, exactTerms));
  }

  private static Supplier<FixedSumSampler> prefixes(Units units, int needed) {
    var sequences = HusebySequences.of(units.p);
    return () -> {
      SequenceSampler sampler = sequences.newSampler();
      int[] order = new int[units.p.length];
      long[] bits = Bits.empty(order.length);
      return (random, chosen) -> {
        sampler.draw(random, order);
        Bits.sortPrefix(order, needed, bits, chosen);
      };
    };
  }

  private record Exact(String name, String summary, ReducedDesign.Engine engine)
      implements FixedSumMethod {
    @Override
    public boolean isExact() {
      return true;
    }

    @Override
    public boolean isIndependent() {
      return true;
    }

    @Override
    public FixedSumDesign prepare(double[] probabilities, int sum) {
      return new ReducedDesign(new Units(probabilities), sum, engine);
    }
  }

  private record Approximate(IntUnaryOperator exactTerms) implements FixedSumMethod {
    @Override
    public String name() {
      return "normal-approximation";
    }

    @Override
    public String summary() {
      return "Biased: direct, with normal densities for some of the partial sums";
    }

    @Override
    public boolean isExact() {
      return false;
    }

    @Override
    public boolean isIndependent() {
      return true;
    }

    @Override
    public Optional<String> warning() {
      return Optional.of(
          "normal-approximation is biased, and no standard error or interval allows for that; direct is exact and faster");
    }

    @Override
    public FixedSumDesign prepare(double[] probabilities, int sum) {
      return new ReducedDesign(
          new Units(probabilities),
          sum,
          (units, needed) ->
              new NormalApproximation(units.p, needed, exactTerms.applyAsInt(units.p.length))
                  ::newSampler);
    }
  }

  private record Chained(String name, String summary, Chain.Move move) implements FixedSumMethod {
    @Override
    public boolean isExact() {
      return false;
    }

    @Override
    public boolean isIndependent() {
      return false;
    }

    @Override
    public FixedSumDesign prepare(double[] probabilities, int sum) {
      return ChainDesign.of(new Units(probabilities), sum, move);
    }
  }
}
