package org.seldom.problems.formula.internal.model;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seldom.input.Distributions;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Warnings;
import org.seldom.problems.formula.internal.law.Given;
import org.seldom.problems.formula.internal.law.Law;
import org.seldom.problems.formula.internal.law.LawFamily;
import org.seldom.problems.formula.internal.law.Recipe;
import org.seldom.problems.formula.internal.syntax.Formula;
import org.seldom.problems.formula.internal.syntax.Scope;
import org.seldom.problems.formula.internal.term.Elements;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Ranges;
import org.seldom.problems.formula.internal.term.Term;
import org.seldom.problems.internal.Range;

/**
 * A named variable, or a vector of them.
 *
 * @param members one for each element, or one for all
 * @param node where the study defines it
 * @param family the law of its members, from which a recipe may make its own
 * @param derivation gives its formula from its members' values, in a scope that has the variables
 *     before it
 * @param isDerived whether it has a recipe or a random length
 */
record RandomInput(
    String name,
    Node node,
    LawFamily family,
    int count,
    List<LawFamily.Member> members,
    BiFunction<Term, Scope, Formula> derivation,
    boolean isDerived) {
  /**
   * A random count is cut off where each normal behind it is this far out, which has a probability
   * of 4e-51.
   */
  private static final double COUNTED_REACH = 15;

  /** Single variables in a problem, each element of a vector counted. */
  static final int MOST = 100_000;

  /** Numbers in the tables of all of a problem's laws. */
  private static final int MOST_TABLED = 20_000_000;

  /**
   * Reads all of a study's variables. Their parameters may be formulas of its constants and of
   * earlier variables.
   */
  static List<RandomInput> readAll(Node variables, Scope constants, Warnings warnings) {
    if (variables.entries().isEmpty()) {
      throw variables.error("there are no variables; add one, such as x: {law: normal}");
    }
    Reader reader = new Reader(constants, warnings);
    List<RandomInput> all = new ArrayList<>();
    variables.entries().forEach((name, node) -> all.add(reader.read(name, node)));
    return all;
  }

  /** Whether its values come from a table, and not from its normals by a formula. */
  boolean isTabled() {
    return members.get(0).law() != null;
  }

  Law[] laws() {
    return IntStream.range(0, isTabled() ? count : 0)
        .mapToObj(i -> Objects.requireNonNull(members.get(i % members.size()).law()))
        .toArray(Law[]::new);
  }

  boolean hasShortcut(boolean avoidsTables) {
    return isTabled()
        && Arrays.stream(laws())
            .allMatch(law -> law.hasShortcut() || (avoidsTables && law.untabled().isPresent()));
  }

  /** Its values, from its normals or from what its tables give. */
  Term values(Term input) {
    Term placed = input.affine(each(LawFamily.Member::shift), each(LawFamily.Member::factor));
    return family == LawFamily.LOGNORMAL && !isTabled() ? Term.of(Op.EXP, placed) : placed;
  }

  /** One element as a rising function of its normal, for a variable that depends on no other. */
  DoubleUnaryOperator marginal(int element) {
    LawFamily.Member member = members.get(element % members.size());
    Law law = member.law();
    double shift = member.shift();
    double factor = member.factor();
    return law != null
        ? z -> shift + factor * law.at(z)
        : family == LawFamily.LOGNORMAL
            ? z -> Math.exp(shift + factor * z)
            : z -> shift + factor * z;
  }

  /**
   * The same with its recipe. Refuses one whose law depends on others, or whose elements do on each
   * other.
   */
  DoubleUnaryOperator whole(int element, Scope constants, String use) {
    DoubleUnaryOperator base = marginal(element);
    Term own;
    try {
      Formula formula = derivation.apply(Term.input(0, count), constants);
      own =
          !isDerived
              ? null
              : formula.present() == null && formula.term().op() != Op.DEAL
                  ? new Elements().of(formula.asNumber(), element)
                  : Term.constant(0);
    } catch (InputException usesAVariable) {
      own = Term.constant(0);
    }
    if (own != null && own.isConstant()) {
      throw node.error(
          use
              + " needs a law by itself: no shuffle, and no parameter or count that depends on a variable");
    }
    Term term = own;
    return term == null ? base : z -> term.evaluate(base.applyAsDouble(z));
  }

  private Term each(ToDoubleFunction<LawFamily.Member> part) {
    return Term.constant(members.stream().mapToDouble(part).toArray());
  }

  String nameOf(int element) {
    return count == 1 ? name : name + "[" + (element + 1) + "]";
  }

  private static final class Reader {
    private final Scope constants;
    private final Warnings warnings;
    private final Map<List<Object>, Law> made = new HashMap<>();
    private long total;
    private long tabled;

    /** The constants and the variables so far, whose inputs have these laws. */
    private final Scope earlier;

    private final List<DoubleUnaryOperator> laws = new ArrayList<>();

    Reader(Scope constants, Warnings warnings) {
      this.constants = constants;
      earlier = constants.copy();
      this.warnings = warnings;
    }

    RandomInput read(String name, Node node) {
      if (!node.isMap()) {
        throw node.error(
            "give a law and its parameters, as in {law: normal, mean: 0, sd: 1}; a fixed number goes under 'constants'");
      }
      LawFamily family = Names.lookUp(node.require("law"), LawFamily.byName(), "law");
      node.requireKnownKeys(
          Stream.concat(Stream.of("law", "count"), family.keys().stream()).toList());
      RandomInput input = within(node, () -> read(name, node, family));
      Term stand = Term.input(laws.size(), input.count);
      IntStream.range(0, input.count).mapToObj(input::marginal).forEach(law -> laws.add(law));
      earlier.define(
          name, node.place(), within(node, () -> input.derivation.apply(stand, earlier)));
      return input;
    }

    private RandomInput read(String name, Node node, LawFamily family) {
      boolean listed = family == LawFamily.EMPIRICAL || family == LawFamily.SHUFFLE;
      double[] values =
          listed ? Formulas.numbers(node.require("values"), constants, warnings) : new double[0];
      Map<String, Term> given = parameters(node, listed ? List.of() : family.keys(), earlier);
      int longest =
          given.values().stream()
              .mapToInt(Term::length)
              .max()
              .orElse(family == LawFamily.SHUFFLE ? values.length : 1);
      Optional<Term> length = node.get("count").map(own -> Formulas.term(own, earlier, warnings));
      int count = count(node, length, longest);
      given.forEach(
          (key, list) -> {
            if (list.length() != 1 && list.length() != count) {
              throw node.require(key)
                  .error(
                      "there are %s values, but '%s' has a count of %s; give one for each, or a single number for all"
                          .formatted(list.length(), name, count));
            }
          });
      if (family == LawFamily.SHUFFLE && count > values.length) {
        throw node.require("count")
            .error("there are only " + values.length + " values to draw without replacement");
      }
      List<Given> fixed =
          given.values().stream().allMatch(Term::isConstant)
              ? IntStream.range(0, listed ? 1 : longest)
                  .mapToObj(i -> new Given(Maps.transformValues(given, list -> list.value(i))))
                  .map(own -> new Given(Map.copyOf(own.values())))
                  .toList()
              : List.of();
      boolean isTabled = !fixed.isEmpty() && fixed.stream().allMatch(family::isTabled);
      Function<Map<String, Term>, Recipe> recipe =
          terms -> listed ? Recipe.shuffle(values) : Recipe.of(family, terms);
      Recipe base = isTabled ? null : recipe.apply(given);
      List<LawFamily.Member> members =
          base != null
              ? List.of(member(node, base.base(), base.parameters(), ""))
              : listed
                  ? List.of(
                      new LawFamily.Member(
                          LawFamily.empirical(values, weights(node, values.length)), 0, 1))
                  : IntStream.range(0, longest)
                      .mapToObj(
                          i ->
                              member(
                                  node,
                                  family,
                                  fixed.get(i),
                                  longest > 1 ? "in element " + (i + 1) + ", " : ""))
                      .toList();
      boolean isRagged = length.filter(own -> !own.isConstant()).isPresent();
      return new RandomInput(
          name,
          node,
          base == null ? family : base.base(),
          count,
          members,
          (drawn, scope) -> {
            Term own =
                isTabled
                    ? drawn
                    : recipe
                        .apply(listed ? given : parameters(node, family.keys(), scope))
                        .values()
                        .apply(drawn);
            return (family == LawFamily.BERNOULLI ? Formula.binary(own) : Formula.number(own))
                .where(
                    isRagged
                        ? present(Formulas.term(node.require("count"), scope, warning -> {}), count)
                        : null);
          },
          !isTabled || isRagged);
    }

    /** A count that is below 0 or not whole makes it NaN. */
    private static Term present(Term length, int most) {

      return Term.compare(
          ">=",
          Term.of(Op.COUNT, length),
          Term.constant(IntStream.rangeClosed(1, most).asDoubleStream().toArray()));
    }

    private Map<String, Term> parameters(Node node, List<String> keys, Scope scope) {
      Map<String, Term> given = new LinkedHashMap<>();
      keys.forEach(
          key ->
              node.get(key)
                  .ifPresent(value -> given.put(key, Formulas.term(value, scope, warnings))));
      return given;
    }

    private double[] weights(Node node, int count) {
      double[] given =
          node.get("probabilities")
              .map(own -> Formulas.numbers(own, constants, warnings))
              .orElse(null);
      if (given != null
          && (given.length != count || Arrays.stream(given).anyMatch(weight -> weight < 0))) {
        throw node.require("probabilities")
            .error("give one probability from 0 up for each of the " + count + " values");
      }
      return given == null
          ? DoubleStream.generate(() -> 1).limit(count).toArray()
          : Distributions.normalised(given, "probabilities", warnings);
    }

    /** The range of a single number, while the normals stay within their reach. */
    private Range range(Term term) {
      Map<Term, Range> known = new HashMap<>();
      for (Term part : Term.inOrder(List.of(term))) {
        List<Range> own =
            part.arguments().stream()
                .map(argument -> known.getOrDefault(argument, Range.ALL))
                .toList();
        known.put(
            part,
            part.isConstant()
                ? Range.at(part.value(0))
                : part.op() == Op.INPUT
                    ? Range.between(
                        laws.get(part.offset()).applyAsDouble(-COUNTED_REACH),
                        laws.get(part.offset()).applyAsDouble(COUNTED_REACH))
                    : Ranges.of(
                        part.op(),
                        own.get(0),
                        own.get(Math.min(1, own.size() - 1)),
                        own.get(own.size() - 1)));
      }
      return known.getOrDefault(term, Range.ALL);
    }

    private static <T> T within(Node node, Supplier<T> reading) {
      try {
        return reading.get();
      } catch (InputException e) {
        throw e.locatedIn(node);
      }
    }

    /** For a random count, the most that it can be; a vector has at least two places. */
    private int count(Node node, Optional<Term> length, int longest) {
      Node place = node.get("count").orElse(node);
      Term given = length.orElse(Term.constant(longest));
      if (Term.inOrder(List.of(given)).stream().anyMatch(part -> part.op() == Op.DEAL)) {
        throw place.error("a count cannot depend on a shuffle");
      }
      double[] count =
          given.length() > 1
              ? new double[0]
              : new double[] {
                given.isConstant()
                    ? given.value(0)
                    : Math.max(2, Math.floor(range(new Elements().of(given, 0)).high()))
              };
      if (count.length != 1 || count[0] < 1 || count[0] != Math.rint(count[0])) {
        throw place.error("the count must be one whole number, 1 or more");
      }
      if (count[0] + (double) total > MOST) {
        throw place.error(Limits.exceeded("variables, counting each element of a vector", MOST));
      }
      total += (long) count[0];
      return (int) count[0];
    }

    private LawFamily.Member member(Node node, LawFamily family, Given given, String where) {
      try {
        int before = made.size();
        LawFamily.Member member = family.member(given, made);
        tabled += made.size() > before ? Objects.requireNonNull(member.law()).tableSize() : 0;
        if (tabled > MOST_TABLED) {
          throw new InputException(
              Limits.exceeded("numbers in the tables of unlike laws", MOST_TABLED));
        }
        return member;
      } catch (InputException e) {
        throw InputException.at(e.locatedIn(node).place().orElseThrow(), where + e.problem());
      }
    }
  }
}
