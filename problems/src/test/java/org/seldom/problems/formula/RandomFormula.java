package org.seldom.problems.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A random formula as text, with a plain interpreter of it that shares no code with the product.
 * The variables are the numbers a and b, and the vectors u and v of three elements each. A truth
 * value is 1, 0 or NaN.
 */
record RandomFormula(String text, Function<double[], double[]> value) {
  static final String VARIABLES =
      """
      variables: {a: {law: normal}, b: {law: normal}, u: {law: normal, count: 3}, v: {law: normal, count: 3}}
      constants: {c: [0.5, -1, 2]}
      """;

  private static final List<Map.Entry<String, DoubleUnaryOperator>> UNARY =
      List.of(
          Map.entry("-(%s)", x -> -x),
          Map.entry("abs(%s)", Math::abs),
          Map.entry("sqrt(%s)", Math::sqrt),
          Map.entry("cbrt(%s)", Math::cbrt),
          Map.entry("exp(%s)", Math::exp),
          Map.entry("expm1(%s)", Math::expm1),
          Map.entry("ln(%s)", Math::log),
          Map.entry("log10(%s)", Math::log10),
          Map.entry("log1p(%s)", Math::log1p),
          Map.entry("sin(%s)", Math::sin),
          Map.entry("cos(%s)", Math::cos),
          Map.entry("tan(%s)", Math::tan),
          Map.entry("asin(%s)", Math::asin),
          Map.entry("acos(%s)", Math::acos),
          Map.entry("atan(%s)", Math::atan),
          Map.entry("sinh(%s)", Math::sinh),
          Map.entry("cosh(%s)", Math::cosh),
          Map.entry("tanh(%s)", Math::tanh),
          Map.entry("floor(%s)", Math::floor),
          Map.entry("ceil(%s)", Math::ceil),
          Map.entry("sign(%s)", Math::signum),
          Map.entry("(%s)^2", x -> x * x),
          Map.entry("(%s)**3", x -> x * x * x),
          Map.entry("(%s)^1.5", x -> Math.pow(x, 1.5)));

  private static final List<Map.Entry<String, DoubleBinaryOperator>> BINARY =
      List.of(
          Map.entry("(%s + %s)", (x, y) -> x + y),
          Map.entry("(%s - %s)", (x, y) -> x - y),
          Map.entry("(%s) × (%s)", (x, y) -> x * y),
          Map.entry("((%s) / (%s))", (x, y) -> x / y),
          Map.entry("min(%s, %s)", Math::min),
          Map.entry("max(%s, %s)", Math::max),
          Map.entry("hypot(%s, %s)", Math::hypot));

  private static final List<Map.Entry<String, DoubleBinaryOperator>> RELATIONS =
      List.of(
          Map.entry("(%s < %s)", (x, y) -> truth(x < y, x, y)),
          Map.entry("(%s <= %s)", (x, y) -> truth(x <= y, x, y)),
          Map.entry("(%s > %s)", (x, y) -> truth(x > y, x, y)),
          Map.entry("(%s >= %s)", (x, y) -> truth(x >= y, x, y)),
          Map.entry("(%s == %s)", (x, y) -> truth(x == y, x, y)),
          Map.entry("(%s != %s)", (x, y) -> truth(x != y, x, y)));

  private static double truth(boolean holds, double x, double y) {
    return Double.isNaN(x) || Double.isNaN(y) ? Double.NaN : holds ? 1 : 0;
  }

  static RandomFormula number(RandomGenerator random, int depth) {
    int kind = depth == 0 ? random.nextInt(4) : 4 + random.nextInt(9);
    int less = depth == 0 ? 0 : Math.max(0, depth - 1 - random.nextInt(2));
    return switch (kind) {
      case 0 -> {
        double constant = random.nextInt(5) / 2.0;
        yield new RandomFormula(Double.toString(constant), z -> new double[] {constant});
      }
      case 1 -> random.nextBoolean() ? input("a", 0, 1) : input("b", 1, 1);
      case 2 -> random.nextBoolean() ? input("u", 2, 3) : input("v", 5, 3);
      case 3 ->
          random.nextBoolean()
              ? input("v[2:3][1]", 6, 1)
              : new RandomFormula("c", z -> new double[] {0.5, -1, 2});
      case 4, 5 -> {
        var unary = UNARY.get(random.nextInt(UNARY.size()));
        RandomFormula x = number(random, less);
        yield new RandomFormula(
            unary.getKey().formatted(x.text),
            z -> Arrays.stream(x.value.apply(z)).map(unary.getValue()).toArray());
      }
      case 6, 7, 8 ->
          number(random, less)
              .with(BINARY.get(random.nextInt(BINARY.size())), number(random, less));
      case 9 -> choice(condition(random, less), number(random, less), number(random, less));
      case 10 -> condition(random, less);
      default -> number(random, less).along(random.nextInt(6));
    };
  }

  static RandomFormula condition(RandomGenerator random, int depth) {
    int less = Math.max(0, depth - 1);
    return switch (depth == 0 ? 9 : random.nextInt(10)) {
      case 0 ->
          condition(random, less)
              .with(Map.entry("(%s && %s)", (x, y) -> x == 1 ? y : x), condition(random, less));
      case 1 ->
          condition(random, less)
              .with(Map.entry("(%s or %s)", (x, y) -> x == 0 ? y : x), condition(random, less));
      case 2 -> {
        RandomFormula x = condition(random, less);
        yield new RandomFormula(
            "(not " + x.text + ")", z -> Arrays.stream(x.value.apply(z)).map(t -> 1 - t).toArray());
      }
      case 3 -> choice(condition(random, less), condition(random, less), condition(random, less));
      case 4 -> {
        RandomFormula x = condition(random, less);
        yield random.nextBoolean() ? x.reduced("any", Math::max) : x.reduced("all", Math::min);
      }
      default ->
          number(random, depth)
              .with(RELATIONS.get(random.nextInt(RELATIONS.size())), number(random, less));
    };
  }

  private static RandomFormula input(String text, int from, int count) {
    return new RandomFormula(text, z -> Arrays.copyOfRange(z, from, from + count));
  }

  private RandomFormula with(
      Map.Entry<String, DoubleBinaryOperator> operation, RandomFormula other) {
    return new RandomFormula(
        operation.getKey().formatted(text, other.text),
        z -> {
          double[] x = value.apply(z);
          double[] y = other.value.apply(z);
          return IntStream.range(0, Math.max(x.length, y.length))
              .mapToDouble(
                  i -> operation.getValue().applyAsDouble(x[i % x.length], y[i % y.length]))
              .toArray();
        });
  }

  private static RandomFormula choice(
      RandomFormula condition, RandomFormula yes, RandomFormula no) {
    return new RandomFormula(
        "if(%s, %s, %s)".formatted(condition.text, yes.text, no.text),
        z -> {
          double[] c = condition.value.apply(z);
          double[] x = yes.value.apply(z);
          double[] y = no.value.apply(z);
          return IntStream.range(0, Math.max(c.length, Math.max(x.length, y.length)))
              .mapToDouble(
                  i ->
                      c[i % c.length] == 1
                          ? x[i % x.length]
                          : c[i % c.length] == 0 ? y[i % y.length] : Double.NaN)
              .toArray();
        });
  }

  private RandomFormula along(int kind) {
    return switch (kind) {
      case 0 -> reduced("sum", Double::sum);
      case 1 -> reduced("prod", (x, y) -> x * y);
      case 2 -> reduced("min", Math::min);
      case 3 -> reduced("max", Math::max);
      case 4 -> new RandomFormula("(" + text + ")[1]", z -> Arrays.copyOf(value.apply(z), 1));
      default ->
          new RandomFormula(
              "cumsum(" + text + ")",
              z -> {
                double[] sums = value.apply(z).clone();
                for (int i = 1; i < sums.length; i++) {
                  sums[i] += sums[i - 1];
                }
                return sums;
              });
    };
  }

  RandomFormula reduced(String name, DoubleBinaryOperator step) {
    return new RandomFormula(
        name + "(" + text + ")",
        z -> new double[] {Arrays.stream(value.apply(z)).reduce(step).orElseThrow()});
  }
}
