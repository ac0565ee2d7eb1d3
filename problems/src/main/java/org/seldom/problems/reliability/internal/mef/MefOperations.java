package org.seldom.problems.reliability.internal.mef;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.seldom.input.Chance;

/** The arithmetic, Boolean and conditional operations of the Open-PSA format. */
final class MefOperations {
  private static final Map<String, DoubleUnaryOperator> FUNCTIONS =
      Map.ofEntries(
          Map.entry("neg", x -> -x),
          Map.entry("not", x -> truth(x == 0)),
          Map.entry("abs", Math::abs),
          Map.entry("acos", StrictMath::acos),
          Map.entry("asin", StrictMath::asin),
          Map.entry("atan", StrictMath::atan),
          Map.entry("cos", StrictMath::cos),
          Map.entry("cosh", StrictMath::cosh),
          Map.entry("sin", StrictMath::sin),
          Map.entry("sinh", StrictMath::sinh),
          Map.entry("tan", StrictMath::tan),
          Map.entry("tanh", StrictMath::tanh),
          Map.entry("exp", StrictMath::exp),
          Map.entry("log", StrictMath::log),
          Map.entry("log10", StrictMath::log10),
          Map.entry("sqrt", Math::sqrt),
          Map.entry("ceil", Math::ceil),
          Map.entry("floor", Math::floor));

  private static final Map<String, DoubleBinaryOperator> OF_TWO =
      Map.of(
          "pow", StrictMath::pow,
          "mod", (x, y) -> whole(x) % whole(y),
          "eq", (x, y) -> truth(x == y),
          "df", (x, y) -> truth(x != y),
          "lt", (x, y) -> truth(x < y),
          "gt", (x, y) -> truth(x > y),
          "leq", (x, y) -> truth(x <= y),
          "geq", (x, y) -> truth(x >= y));

  private static final Map<String, DoubleBinaryOperator> OF_MANY =
      Map.of(
          "div", (x, y) -> y == 0 ? Double.NaN : x / y,
          "and", (x, y) -> truth(x != 0 && y != 0),
          "or", (x, y) -> truth(x != 0 || y != 0));

  /** Those of many arguments that also keep the distance from 1 accurate. */
  private static final Set<String> OF_CHANCES = Set.of("add", "sub", "mul", "min", "max");

  private MefOperations() {}

  /**
   * The value of a term with these arguments, in which each {@code case} and {@code bin} has two.
   */
  static Chance apply(MefTerm term, Chance[] x, @Nullable RandomGenerator random) {
    if (term.tag.equals("ite") || term.tag.equals("switch")) {
      return firstCase(x);
    }
    double[] values = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      values[i] = x[i].value();
      // What is not a number stays so, since it may lie in a branch that is not taken.
      if (Double.isNaN(values[i])) {
        return x[i];
      }
    }
    if (term.tag.equals("histogram")) {
      return histogram(term, x, random);
    }
    DoubleUnaryOperator function = FUNCTIONS.get(term.tag);
    if (function != null) {
      term.requireArguments(1);
      double value = function.applyAsDouble(values[0]);
      return term.tag.equals("exp")
          ? new Chance(value, -StrictMath.expm1(values[0]))
          : Chance.of(value);
    }
    DoubleBinaryOperator operator = OF_TWO.get(term.tag);
    if (operator != null) {
      term.requireArguments(2);
      return Chance.of(operator.applyAsDouble(values[0], values[1]));
    }
    if (OF_MANY.containsKey(term.tag) || OF_CHANCES.contains(term.tag) || term.tag.equals("mean")) {
      term.requireSomeArguments();
      return term.tag.equals("mean")
          ? Chance.of(Arrays.stream(values).average().orElseThrow())
          : Arrays.stream(x).reduce((left, right) -> join(term.tag, left, right)).orElseThrow();
    }

    return MefDeviates.isDeviate(term)
        ? Chance.of(new MefDeviates(term, values).value(random))
        : new MefLaws(term, values).value();
  }

  private static Chance join(String tag, Chance left, Chance right) {
    boolean below =
        left.value() == right.value()
            ? left.complement() > right.complement()
            : left.value() < right.value();
    return switch (tag) {
      case "add" -> sum(left, right);
      case "sub" ->
          new Chance(
              left.value() == 1
                  ? right.complement() - left.complement()
                  : left.value() - right.value(),
              left.complement() + right.value());
      case "mul" -> product(left, right);
      case "min" -> below ? left : right;
      case "max" -> below ? right : left;
      default ->
          Chance.of(
              Objects.requireNonNull(OF_MANY.get(tag)).applyAsDouble(left.value(), right.value()));
    };
  }

  static Chance sum(Chance left, Chance right) {
    return new Chance(
        left.value() + right.value(),
        left.value() > right.value()
            ? left.complement() - right.value()
            : right.complement() - left.value());
  }

  static Chance product(Chance left, Chance right) {
    double value = left.value() * right.value();
    boolean probabilities =
        value > 0.5 && left.value() > 0 && left.complement() >= 0 && right.complement() >= 0;
    return probabilities
        ? new Chance(value, left.complement() + left.value() * right.complement())
        : Chance.of(value);
  }

  /** The arguments are pairs of a condition and a value, and then a default. */
  private static Chance firstCase(Chance[] x) {
    for (int i = 0; i < x.length - 1; i += 2) {
      if (x[i].value() != 0) {
        return Double.isNaN(x[i].value()) ? x[i] : x[i + 1];
      }
    }
    return x[x.length - 1];
  }

  /** A bin is drawn in proportion to its width, and gives the value of its expression. */
  private static Chance histogram(MefTerm term, Chance[] x, @Nullable RandomGenerator random) {
    double width = x[x.length - 2].value() - x[0].value();
    double point = random == null ? Double.NaN : x[0].value() + width * random.nextDouble();
    double mean = 0;
    double lower = x[0].value();
    for (int i = 1; i < x.length; i += 2) {
      double upper = x[i].value();
      if (upper <= lower) {
        throw term.children
            .get((i + 1) / 2)
            .error("a <bin> needs an upper bound above the one before");
      }
      if (point <= upper || (random != null && i == x.length - 2)) {
        return x[i + 1];
      }
      mean += (upper - lower) / width * x[i + 1].value();
      lower = upper;
    }
    return Chance.of(mean);
  }

  static double truth(boolean value) {
    return value ? 1 : 0;
  }

  private static double whole(double value) {
    return value - value % 1;
  }
}
