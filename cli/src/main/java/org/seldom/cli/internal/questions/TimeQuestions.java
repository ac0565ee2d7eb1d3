package org.seldom.cli.internal.questions;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.input.Node;
import org.seldom.samplers.internal.Bisection;

/**
 * Questions on models in time. Most are too large to solve, or are no chains. Their answers come
 * from a small chain with the same law, or from a formula.
 */
public final class TimeQuestions {
  /** A problem and target for each size, from 2 up, and their answer, which falls with the size. */
  private record Family(
      String type, IntFunction<String> problem, String target, IntToDoubleFunction answer) {}

  private static final List<Function<Dice, Family>> FAMILIES =
      List.of(
          TimeQuestions::servers,
          TimeQuestions::pools,
          TimeQuestions::line,
          TimeQuestions::ruin,
          TimeQuestions::gammaService,
          TimeQuestions::tandem,
          TimeQuestions::prism,
          TimeQuestions::spares);

  private static final int LARGEST = 64;

  private TimeQuestions() {}

  /** The answers wanted are spread evenly in the logarithm, down to 10^−deepest. */
  public static KnownQuestion get(long seed, int index, double deepest) {
    Dice dice = new Dice(seed, index);
    double wanted = StrictMath.pow(10, -dice.between(0.5, deepest));
    Family family = FAMILIES.get(index % FAMILIES.size()).apply(dice);
    int size = Bisection.first(2, LARGEST, own -> family.answer.applyAsDouble(own) <= wanted);
    return new KnownQuestion(
        index,
        family.type,
        family.problem.apply(size),
        family.target,
        family.answer.applyAsDouble(size),
        1e-6,
        Optional.empty(),
        dice.whole(1, 1_000_000_000));
  }

  public static List<String> types() {
    return List.of("process", "prism");
  }

  private static double exact(String problem) {
    return Seldom.run(
            Study.of(
                Node.parse("{estimators: exact, problem: " + problem + "}", "twin", Path.of("."))))
        .estimate("exact")
        .value();
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
  private static String process(String format, Object... values) {
    return "{type: process, " + format.formatted(values) + "}";
  }

  /** Independent queues, any of which overflows. */
  private static Family servers(Dice dice) {
    double[] arrivals = Dice.each(dice.whole(3, 6), () -> dice.between(0.25, 0.55));
    int horizon = dice.size(10, 80);
    String keys =
        "constants: {arrive: %s}, state: {q: {value: 0, count: %d}}, transitions: [{rate: arrive, set: {q: q + 1}}, {when: q > 0, rate: 1, set: {q: q - 1}}], events: q >= %d, horizon: %d";
    return new Family(
        "process",
        size -> process(keys, Arrays.toString(arrivals), arrivals.length, size, horizon),
        "W > 0",
        size ->
            -Math.expm1(
                Arrays.stream(arrivals)
                    .map(rate -> Math.log1p(-exact(process(keys, rate, 1, size, horizon))))
                    .sum()));
  }

  /** Pools whose members all stay equally long, so that their total is such a pool too. */
  private static Family pools(Dice dice) {
    double[] arrivals = Dice.each(dice.whole(4, 9), () -> dice.between(0.2, 1.5));
    int horizon = dice.size(3, 30);
    String keys =
        "constants: {arrive: %s}, state: {n: {value: 0, count: %d}}, transitions: [{rate: arrive, set: {n: n + 1}}, {rate: n, set: {n: n - 1}}], events: sum(n) >= %d, horizon: %d";
    return new Family(
        "process",
        size -> process(keys, Arrays.toString(arrivals), arrivals.length, size, horizon),
        "W > 0",
        size -> exact(process(keys, Arrays.stream(arrivals).sum(), 1, size, horizon)));
  }

  /**
   * Queues in a row, whose lengths are independent and geometric in the long run, by Jackson's
   * theorem.
   */
  private static Family line(Dice dice) {
    double[] services = Dice.each(dice.whole(3, 5), () -> dice.between(2.2, 5));
    int last = services.length;
    return new Family(
        "process",
        size ->
            process(
                "constants: {serve: %1$s}, state: {q: {value: 0, count: %2$d}}, transitions: [{rate: 1, set: {'q[1]': 'q[1] + 1'}},"
                    + " {when: 'q[1:%3$d] > 0', rate: 'serve[1:%3$d]', set: {'q[1:%3$d]': 'q[1:%3$d] - 1', 'q[2:%2$d]': 'q[2:%2$d] + 1'}}, {when: 'q[%2$d] > 0', rate: 'serve[%2$d]', set: {'q[%2$d]': 'q[%2$d] - 1'}}], events: sum(q) >= %4$d",
                Arrays.toString(services), last, last - 1, size),
        "long-run share of W > 0",
        size -> {
          double[] law = new double[size + 300];
          law[0] = 1;
          for (double service : services) {
            for (int total = 0; total < law.length; total++) {
              law[total] =
                  law[total] * (1 - 1 / service) + (total > 0 ? law[total - 1] / service : 0);
            }
          }
          return Arrays.stream(law).skip(size).sum();
        });
  }

  /** Lundberg's formula for exponential claims. The horizon is too far to matter. */
  private static Family ruin(Dice dice) {
    double premium = dice.between(1.8, 4);
    return new Family(
        "process",
        size ->
            process(
                "state: {paid: 0}, variables: {claim: {law: exponential, mean: 1}}, transitions: [{rate: 1, set: {paid: paid + claim}}], events: paid > %d + %s * time, horizon: 300",
                size, premium),
        "W > 0",
        size -> Math.exp(-(1 - 1 / premium) * size) / premium);
  }

  /** A service of gamma law, which is a chain of phases. */
  private static Family gammaService(Dice dice) {
    double arrival = dice.between(0.3, 0.7);
    int phases = dice.whole(2, 4);
    return new Family(
        "process",
        size ->
            process(
                "state: {n: 1}, transitions: [{rate: %s, set: {n: n + 1}}, {when: n > 0, after: {law: gamma, shape: %2$d, scale: 1/%2$d}, set: {n: n - 1}}], events: n >= %3$d, until: n = 0",
                arrival, phases, size),
        "W > 0",
        size ->
            exact(
                process(
                    "state: {left: %2$d}, transitions: [{rate: %1$s, set: {left: left + %2$d}}, {when: left > 0, rate: %2$d, set: {left: left - 1}}], events: left > %3$d, until: left = 0",
                    arrival, phases, (size - 1) * phases)));
  }

  private static Family tandem(Dice dice) {
    double first = dice.between(2.5, 6);
    double second = dice.between(2.5, 6);
    IntFunction<String> problem =
        size ->
            process(
                "state: {a: 1, b: 0}, transitions: [{rate: 1, set: {a: a + 1}}, {when: a > 0, rate: %s, set: {a: a - 1, b: b + 1}}, {when: b > 0, rate: %s, set: {b: b - 1}}], events: a + b >= %d, until: a + b = 0",
                first, second, size);
    return new Family("process", problem, "W > 0", size -> exact(problem.apply(size)));
  }

  /** The gambler's ruin. */
  private static Family prism(Dice dice) {
    double up = dice.between(0.15, 0.4);
    return new Family(
        "prism",
        size ->
            "{type: prism, model: \"dtmc module m x : [0..%1$d] init 1; [] x > 0 & x < %1$d -> %2$s : (x' = x + 1) + 1 - %2$s : (x' = x - 1); endmodule\", property: 'P=? [ F x=%1$d ]'}"
                .formatted(size, up),
        "",
        size -> ((1 - up) / up - 1) / (Math.pow((1 - up) / up, size) - 1));
  }

  /**
   * Four like parts with one crew, three of which must fail. The size says how reliable they are.
   */
  private static Family spares(Dice dice) {
    int mission = dice.size(20, 500);
    IntToDoubleFunction rate = size -> Dice.rounded(StrictMath.pow(10, -1 - size / 10.0));
    return new Family(
        "repairable",
        size ->
            "{type: cut-sets, cut-sets: [[a, b, c], [a, b, d], [a, c, d], [b, c, d]], mission-time: %d, repairable: {failure-rate: %s, repair-rate: 1, crews: 1}}"
                .formatted(mission, rate.applyAsDouble(size)),
        "W > 0",
        size ->
            exact(
                process(
                    "state: {down: 0}, transitions: [{rate: (4 - down) * %s, set: {down: down + 1}}, {when: down > 0, rate: 1, set: {down: down - 1}}], events: down >= 3, horizon: %d",
                    rate.applyAsDouble(size), mission)));
  }
}
