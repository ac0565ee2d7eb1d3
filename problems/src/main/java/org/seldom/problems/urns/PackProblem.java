package org.seldom.problems.urns;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.HypergeometricDistribution;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.problem.Solver;
import org.seldom.samplers.internal.Bisection;

/**
 * Coupons that come in packs of different types, each set as likely as any other. Event i is that
 * type i falls short of its quota.
 */
final class PackProblem implements Problem {
  private final int types;
  private final int pack;
  private final int draws;
  private final int[] quotas;

  /** The probabilities that a type is in 0, 1, … packs, as far as the greatest quota, added up. */
  private final double[] atMost;

  PackProblem(int pack, int draws, int[] quotas) {
    types = quotas.length;
    this.pack = pack;
    this.draws = draws;
    this.quotas = quotas;
    BinomialDistribution count = BinomialDistribution.of(draws, (double) pack / types);
    atMost =
        IntStream.rangeClosed(0, Math.min(draws, Arrays.stream(quotas).max().orElseThrow()))
            .mapToDouble(count::cumulativeProbability)
            .toArray();
  }

  @Override
  public int eventCount() {
    return types;
  }

  @Override
  public String eventName(int event) {
    return "type " + (event + 1);
  }

  private double shortage(int type) {
    return quotas[type] == 0 ? 0 : atMost[Math.min(draws, quotas[type] - 1)];
  }

  @Override
  public Optional<EventProbabilities> eventProbabilities() {
    return Optional.of(
        EventProbabilities.of(
            IntStream.range(0, types)
                .mapToDouble(
                    type ->
                        Math.max(
                            shortage(type),
                            quotas[type] > 0 && pack < types ? Double.MIN_VALUE : 0))
                .toArray()));
  }

  @Override
  public Optional<Costs> costs() {
    return Optional.of(Costs.of(20 + 6.0 * draws * pack + types, 40 + 1.0 * draws * pack + types));
  }

  /** The number of missing types is a Markov chain, whose steps are hypergeometric. */
  @Override
  public Optional<Solver> solver() {
    return Optional.of(
        (goal, budget) -> {
          if (goal.weighted()
              || Arrays.stream(quotas).anyMatch(quota -> quota != 1)
              || (2.0 * draws + 200) * types * (pack + 1) > budget) {
            throw new NotApplicableException(
                "solves packs only for quotas of 1, without weights, and within its effort; use auto");
          }
          double[][] steps =
              IntStream.rangeClosed(0, types)
                  .mapToObj(
                      missing ->
                          IntStream.rangeClosed(0, Math.min(pack, missing))
                              .mapToDouble(
                                  HypergeometricDistribution.of(types, missing, pack)::probability)
                              .toArray())
                  .toArray(double[][]::new);
          double[] law = new double[types + 1];
          law[types] = 1;
          for (int draw = 0; draw < draws; draw++) {
            for (int missing = 1; missing <= types; missing++) {
              double mass = law[missing] < 1e-305 ? 0 : law[missing];
              law[missing] = 0;
              for (int found = 0; mass > 0 && found < steps[missing].length; found++) {
                law[missing - found] += mass * steps[missing][found];
              }
            }
          }
          double answer =
              IntStream.rangeClosed(0, types)
                  .filter(goal::contains)
                  .mapToDouble(missing -> law[missing])
                  .sum();
          if (answer < 1e-280
              && IntStream.rangeClosed(fewestEvents(), mostEvents()).anyMatch(goal::contains)) {
            throw new NotApplicableException(
                "the answer is below 1e-280, where its sums lose their digits; use auto");
          }
          return answer;
        });
  }

  @Override
  public int fewestEvents() {
    return (int)
        Math.max(0, Arrays.stream(quotas).filter(quota -> quota > 0).count() - (long) draws * pack);
  }

  @Override
  public int mostEvents() {
    return draws > 0 && Arrays.stream(quotas).allMatch(quota -> quota <= 1) ? types - pack : types;
  }

  @Override
  public Simulation newSimulation() {
    return new Purchases();
  }

  private final class Purchases implements ForcingSimulation, MarginSimulation {
    private final int[] bought = new int[draws * pack];
    private final int[] counts = new int[types];
    private final int[] probed = new int[types];

    /** For each type, the last pack that held it. */
    private final int[] lastPack = new int[types];

    /** Each pack by Floyd's method, which takes one number for each coupon. */
    private void buy(RandomGenerator random) {
      Arrays.fill(counts, 0);
      Arrays.fill(lastPack, -1);
      for (int place = 0; place < bought.length; place++) {
        int last = types - pack + place % pack;
        int tried = random.nextInt(last + 1);
        bought[place] = lastPack[tried] == place / pack ? last : tried;
        lastPack[bought[place]] = place / pack;
        counts[bought[place]]++;
      }
    }

    @Override
    public void simulate(RandomGenerator random, Events events) {
      buy(random);
      report(counts, events);
    }

    private void report(int[] held, Events events) {
      for (int type = 0; type < types; type++) {
        if (held[type] < quotas[type]) {
          events.add(type);
        }
      }
    }

    @Override
    public void margins(RandomGenerator random, double[] margins) {
      buy(random);
      Arrays.setAll(margins, type -> quotas[type] - counts[type] - 0.5);
    }

    /**
     * The type is left in a number of packs that falls short. In the others, one that the pack
     * lacks takes its place.
     */
    @Override
    public void force(int type, RandomGenerator random, Events events) {
      if (counts[type] < quotas[type]) {
        return;
      }
      double share = random.nextDouble() * shortage(type);
      int kept =
          Bisection.first(0, Math.min(draws, quotas[type] - 1), count -> atMost[count] > share);
      System.arraycopy(counts, 0, probed, 0, types);
      for (int place = 0, left = counts[type]; left > 0; place++) {
        if (bought[place] == type && random.nextInt(left--) < probed[type] - kept) {
          probed[type]--;
          probed[lacking(place - place % pack, random)]++;
        }
      }
      events.clear();
      report(probed, events);
    }

    private int lacking(int first, RandomGenerator random) {
      int type = random.nextInt(types - pack);
      for (int held : Arrays.stream(bought, first, first + pack).sorted().toArray()) {
        type += held <= type ? 1 : 0;
      }
      return type;
    }
  }
}
