package org.seldom.problems.formula.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Warnings;
import org.seldom.problems.formula.internal.law.Given;
import org.seldom.problems.formula.internal.law.Law;
import org.seldom.problems.formula.internal.law.LawFamily;
import org.seldom.problems.formula.internal.syntax.Scope;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;

/**
 * A named variable, or a vector of them.
 *
 * @param members one for each element, or one for all
 * @param node where the study defines it
 */
record RandomInput(
    String name, Node node, LawFamily family, int count, List<LawFamily.Member> members) {
  /** Single variables in a problem, each element of a vector counted. */
  static final int MOST = 100_000;

  /** Numbers in the tables of all of a problem's laws. */
  private static final int MOST_TABLED = 20_000_000;

  /** Reads all of a study's variables. Their parameters may be formulas of its constants. */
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

    Reader(Scope constants, Warnings warnings) {
      this.constants = constants;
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
      Map<String, double[]> given = new LinkedHashMap<>();
      for (String key : family == LawFamily.EMPIRICAL ? List.<String>of() : family.keys()) {
        node.get(key).ifPresent(value -> given.put(key, numbers(value)));
      }
      int longest = given.values().stream().mapToInt(list -> list.length).max().orElse(1);
      int count = count(node, longest);
      given.forEach(
          (key, list) -> {
            if (list.length != 1 && list.length != count) {
              throw node.require(key)
                  .error(
                      "there are %s values, but '%s' has a count of %s; give one for each, or a single number for all"
                          .formatted(list.length, name, count));
            }
          });
      List<LawFamily.Member> members =
          family == LawFamily.EMPIRICAL
              ? List.of(
                  new LawFamily.Member(LawFamily.empirical(numbers(node.require("values"))), 0, 1))
              : IntStream.range(0, longest)
                  .mapToObj(i -> member(node, family, given, i, longest > 1))
                  .toList();
      return new RandomInput(name, node, family, count, members);
    }

    private int count(Node node, int longest) {
      Node place = node.get("count").orElse(node);
      double[] count = node.get("count").map(this::numbers).orElse(new double[] {longest});
      if (count.length != 1 || count[0] < 1 || count[0] != Math.rint(count[0])) {
        throw place.error("the count must be one whole number, 1 or more");
      }
      if (count[0] + (double) total > MOST) {
        throw place.error(Limits.exceeded("variables, counting each element of a vector", MOST));
      }
      total += (long) count[0];
      return (int) count[0];
    }

    private double[] numbers(Node node) {
      return Formulas.numbers(node, constants, warnings);
    }

    private LawFamily.Member member(
        Node node, LawFamily family, Map<String, double[]> lists, int element, boolean listed) {
      Map<String, Double> given = new HashMap<>();
      lists.forEach((key, list) -> given.put(key, list[element % list.length]));
      try {
        int laws = made.size();
        LawFamily.Member member = family.member(new Given(given), made);
        tabled += made.size() > laws ? Objects.requireNonNull(member.law()).tableSize() : 0;
        if (tabled > MOST_TABLED) {
          throw new InputException(
              Limits.exceeded("numbers in the tables of unlike laws", MOST_TABLED));
        }
        return member;
      } catch (InputException e) {
        throw InputException.at(
            e.locatedIn(node).place().orElseThrow(),
            (listed ? "in element " + (element + 1) + ", " : "") + e.problem());
      }
    }
  }
}
