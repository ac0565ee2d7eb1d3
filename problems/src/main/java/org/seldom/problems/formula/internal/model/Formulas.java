package org.seldom.problems.formula.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Numbers;
import org.seldom.input.Place;
import org.seldom.input.Warnings;
import org.seldom.problems.formula.internal.syntax.Formula;
import org.seldom.problems.formula.internal.syntax.Scope;
import org.seldom.problems.formula.internal.term.Term;

/**
 * The model that a study's keys describe.
 *
 * @param lets a program's outputs and the named formulas, as numbers and in order
 */
public record Formulas(
    Variables variables, List<Named> lets, List<Named> events, List<Term> programInputs) {
  /** A name under {@code let}, or the text of a condition under {@code events}. */
  public record Named(String name, Place place, Term term) {}

  /** Events in a problem, each element of a vector counted. */
  private static final int MOST_EVENTS = 1_000_000;

  public static Formulas read(
      Node variables,
      @Nullable Node constants,
      @Nullable Node correlation,
      @Nullable Node kind,
      @Nullable Node let,
      @Nullable Node events,
      List<Node> inputs,
      List<Node> outputs,
      Warnings warnings) {
    Scope scope = new Scope();
    Set<String> names = new HashSet<>();
    Stream.of(constants, variables, let).forEach(map -> names.addAll(entries(map).keySet()));
    scope.expect(names);
    entries(constants)
        .forEach(
            (name, node) ->
                scope.define(
                    name,
                    node.place(),
                    Formula.number(Term.constant(numbers(node, scope, warnings)))));
    List<RandomInput> listed = RandomInput.readAll(variables, scope, warnings);
    Copula copula = Copula.read(correlation, listed, scope, warnings);
    if (kind != null) {
      copula.convert(kind, scope);
    }
    Variables placed = new Variables(listed, copula, scope, outputs.size());
    List<Term> given =
        Text.ofList(inputs).stream()
            .map(text -> scope.parse(text.formula(), text.place()).orElse(0))
            .toList();
    List<Named> lets = new ArrayList<>();
    for (Node output : outputs) {
      Term term = Term.input(2 * placed.count() + lets.size(), 1);
      scope.define(output.text(), output.place(), Formula.number(term));
      lets.add(new Named(output.text(), output.place(), term));
    }
    for (Text text : Text.ofMap(entries(let))) {
      Formula formula = scope.parse(text.formula(), text.place());
      scope.define(text.name(), text.place(), formula);
      lets.add(new Named(text.name(), text.place(), formula.orElse(0)));
    }
    List<Named> conditions = events == null ? List.of() : conditions(events, scope);
    placed.drawOnly(
        Stream.concat(
                given.stream(),
                Stream.concat(
                        conditions.stream(), lets.stream().filter(each -> each.term.length() == 1))
                    .map(Named::term))
            .toList());
    return new Formulas(placed, lets, conditions, given);
  }

  public static Map<String, Node> entries(@Nullable Node map) {
    return map == null ? Map.of() : map.entries();
  }

  public static List<Named> conditions(Node events, Scope scope) {
    List<Named> conditions = new ArrayList<>();
    int count = 0;
    for (Text text : Text.ofList(events.oneOrMore())) {
      Term condition = scope.parseCondition(text.formula(), text.place());
      conditions.add(new Named(text.formula().strip(), text.place(), condition));
      count += condition.length();
      if (count > MOST_EVENTS) {
        throw events.error(Limits.exceeded("events", MOST_EVENTS));
      }
    }
    return conditions;
  }

  /** A number, a list, a column of a file, or a formula of the constants so far. */
  public static double[] numbers(Node node, Scope constants, Warnings warnings) {
    Term term = term(node, constants, warnings);
    if (!term.isConstant()) {
      throw node.error("this cannot depend on a variable");
    }
    return IntStream.range(0, term.length()).mapToDouble(term::value).toArray();
  }

  /** The same, or a formula of any names in a scope. */
  static Term term(Node node, Scope scope, Warnings warnings) {
    if (!node.isScalar()
        || Numbers.isNumber(node.text())
        || node.text().matches("(?i)[-+.,; 0-9]*|.*\\.(csv|tsv|txt|gz)")) {
      return Term.constant(node.asDoubles(warnings));
    }
    Term term = scope.parse(node.text(), node.place()).asNumber();
    if (term.isConstant() && !Arrays.stream(term.values()).allMatch(Double::isFinite)) {
      throw node.error(Names.quote(node.text()) + " is not a finite number");
    }
    return term;
  }

  /** The condition of each entry under {@code events}. */
  public List<Term> conditions() {
    return events.stream().map(Named::term).toList();
  }

  public int eventCount() {
    return events.stream().mapToInt(event -> event.term.length()).sum();
  }

  /** The condition that an event belongs to, named with the element if it is a vector. */
  public Named event(int event) {
    int element = event;
    int entry = 0;
    while (element >= events.get(entry).term.length()) {
      element -= events.get(entry++).term.length();
    }
    Named found = events.get(entry);
    return new Named(
        (found.term.length() > 1 ? "element " + (element + 1) + " of " : "")
            + Names.quote(found.name),
        found.place,
        found.term.slice(element, 1));
  }
}
