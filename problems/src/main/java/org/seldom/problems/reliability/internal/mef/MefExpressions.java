package org.seldom.problems.reliability.internal.mef;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.seldom.input.Numbers;
import org.seldom.input.Warnings;

/** Works out the numbers of an Open-PSA model, with each random deviate at its mean. */
public final class MefExpressions extends MefEvaluator<Double> {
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
          "add", Double::sum,
          "sub", (x, y) -> x - y,
          "mul", (x, y) -> x * y,
          "div", (x, y) -> y == 0 ? Double.NaN : x / y,
          "min", Math::min,
          "max", Math::max,
          "and", (x, y) -> truth(x != 0 && y != 0),
          "or", (x, y) -> truth(x != 0 || y != 0));

  private static final Set<String> NOT_IN_HOURS = Set.of("years", "years-1", "fit");

  private final MefModel model;
  private final double missionTime;
  private final Warnings warnings;

  /**
   * The first values of the {@code case} and {@code bin} terms, whose own values are their second.
   */
  private final Map<MefTerm, Double> firsts = new HashMap<>();

  public MefExpressions(MefModel model, double missionTime, Warnings warnings) {
    this.model = model;
    this.missionTime = missionTime;
    this.warnings = warnings;
  }

  /** The value of an expression that must be a probability; {@code what} names it in a refusal. */
  double probability(MefTerm term, MefDefinition.Scope scope, String what) {
    double value = valueOf(term, scope);
    if (Double.isNaN(value)) {
      throw term.error(
          what + " is not a number; look for a division by 0, or a function outside its domain");
    }
    if (value < 0 || value > 1) {
      throw term.error(what + " is " + Numbers.format(value) + "; it must be from 0 to 1");
    }
    return value + 0.0;
  }

  @Override
  @Nullable MefDefinition referent(MefTerm term, MefDefinition.Scope scope) {
    MefDefinition parameter = model.parameter(term, scope);
    if (parameter != null
        && !term.extra.isEmpty()
        && !parameter.unit.isEmpty()
        && !term.extra.equalsIgnoreCase(parameter.unit)) {
      throw term.error(
          "the "
              + parameter
              + " is in "
              + parameter.unit
              + ", not "
              + term.extra
              + "; units are not converted");
    }
    return parameter;
  }

  @Override
  @Nullable Double leaf(MefDefinition parameter) {
    if (NOT_IN_HOURS.contains(parameter.unit.toLowerCase(Locale.ROOT))) {
      warnings.add(
          parameter.place.describe(
              "the "
                  + parameter
                  + " is in "
                  + parameter.unit
                  + ", and units are not converted; see that rates, times and mission-time agree"));
    }
    return null;
  }

  @Override
  Double combine(MefTerm term, List<Double> arguments) {
    double[] x = arguments.stream().mapToDouble(value -> value).toArray();
    for (MefTerm child : term.children) {
      if ((child.tag.equals("case") && !term.tag.equals("switch"))
          || (child.tag.equals("bin") && !term.tag.equals("histogram"))) {
        throw child.error("<" + child.tag + "> does not belong in <" + term.tag + ">");
      }
    }
    return switch (term.tag) {
      case "float", "int", "bool", "constant", "pi", "system-mission-time", "mission-time" ->
          constant(term);
      case "case", "bin" -> {
        term.requireArguments(2);
        firsts.put(term, x[0]);
        yield x[1];
      }
      case "ite" -> {
        term.requireArguments(3);
        yield Double.isNaN(x[0]) ? x[0] : x[0] != 0 ? x[1] : x[2];
      }
      case "switch" -> firstCase(term, x);
      case "histogram" -> histogramMean(term, x);
      // What is not a number stays so, since it may lie in a branch that is not taken.
      default -> Arrays.stream(x).anyMatch(Double::isNaN) ? Double.NaN : operation(term, x);
    };
  }

  private double constant(MefTerm term) {
    term.requireArguments(0);
    return switch (term.tag) {
      case "float", "int" -> term.parse(term.text, Numbers::parseDouble);
      case "bool", "constant" -> truth(term.truth());
      case "pi" -> Math.PI;
      default -> {
        if (!term.extra.isEmpty() && !term.extra.equalsIgnoreCase("hours")) {
          throw term.error(
              "the mission time is in hours, not " + term.extra + "; units are not converted");
        }
        yield missionTime;
      }
    };
  }

  private static double operation(MefTerm term, double[] x) {
    DoubleUnaryOperator function = FUNCTIONS.get(term.tag);
    if (function != null) {
      term.requireArguments(1);
      return function.applyAsDouble(x[0]);
    }
    DoubleBinaryOperator operator = OF_TWO.get(term.tag);
    if (operator != null) {
      term.requireArguments(2);
      return operator.applyAsDouble(x[0], x[1]);
    }
    operator = OF_MANY.get(term.tag);
    if (operator != null) {
      term.requireSomeArguments();
      return Arrays.stream(x).reduce(operator).orElseThrow();
    }
    if (term.tag.equals("mean")) {
      term.requireSomeArguments();
      return Arrays.stream(x).average().orElseThrow();
    }
    return new MefLaws(term, x).value();
  }

  private double firstCase(MefTerm term, double[] x) {
    int last = x.length - 1;
    requireParts(term, "case", 0, last, "<case> elements and then a default value");
    for (int i = 0; i < last; i++) {
      double condition = firsts.getOrDefault(term.children.get(i), Double.NaN);
      if (condition != 0) {
        return Double.isNaN(condition) ? condition : x[i];
      }
    }
    return x[last];
  }

  private double histogramMean(MefTerm term, double[] x) {
    requireParts(term, "bin", 1, x.length, "a lower bound and then <bin> elements");
    double lower = x[0];
    double moment = 0;
    double total = 0;
    for (int i = 1; i < x.length; i++) {
      double upper = firsts.getOrDefault(term.children.get(i), Double.NaN);
      if (!(upper > lower && x[i] >= 0)) {
        throw term.children
            .get(i)
            .error("a <bin> needs an upper bound above the one before, and a weight of 0 or more");
      }
      moment += x[i] * (lower + upper) / 2;
      total += x[i];
      lower = upper;
    }
    return moment / total;
  }

  /** Requires the children in a range, and no others, to have a tag. */
  private static void requireParts(MefTerm term, String tag, int from, int to, String form) {
    term.requireSomeArguments();
    for (int i = 0; i < term.children.size(); i++) {
      if (term.children.get(i).tag.equals(tag) != (i >= from && i < to)) {
        throw term.error("<" + term.tag + "> takes " + form);
      }
    }
  }

  private static double truth(boolean value) {
    return value ? 1 : 0;
  }

  private static double whole(double value) {
    return value - value % 1;
  }
}
