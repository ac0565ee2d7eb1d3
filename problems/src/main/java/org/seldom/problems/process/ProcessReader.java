package org.seldom.problems.process;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Place;
import org.seldom.input.Warnings;
import org.seldom.problems.formula.internal.code.Updates;
import org.seldom.problems.formula.internal.model.Formulas;
import org.seldom.problems.formula.internal.model.Marginal;
import org.seldom.problems.formula.internal.model.Text;
import org.seldom.problems.formula.internal.syntax.Formula;
import org.seldom.problems.formula.internal.syntax.Scope;
import org.seldom.problems.formula.internal.term.Elements;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;
import org.seldom.problems.process.internal.ProcessModel;
import org.seldom.problems.process.internal.Transition;

/** Reads the keys of a {@code process}. */
final class ProcessReader {
  /** Numbers in the state, and transitions, with each element of a vector counted. */
  private static final int MOST = 20_000;

  private static final List<String> KEYS = List.of("name", "when", "rate", "after", "set");

  private final ProcessKeys keys;
  private final Warnings warnings;
  private final Scope constants = new Scope();
  private final Scope scope = new Scope();
  private final Elements elements = new Elements();
  private final List<ProcessModel.Slot> state = new ArrayList<>();
  private final Map<String, Term> stateNames = new LinkedHashMap<>();
  private final List<DoubleUnaryOperator> variables = new ArrayList<>();
  private final List<Formulas.Named> quantities = new ArrayList<>();
  private final List<Transition> transitions = new ArrayList<>();

  ProcessReader(ProcessKeys keys, Warnings warnings) {
    this.keys = keys;
    this.warnings = warnings;
  }

  ProcessModel model() {
    Set<String> names = new HashSet<>();
    Stream.of(keys.constants(), keys.state(), keys.variables(), keys.let())
        .forEach(map -> names.addAll(Formulas.entries(map).keySet()));
    constants.expect(names);
    scope.expect(names);
    Formulas.entries(keys.constants())
        .forEach(
            (name, node) -> {
              Formula value =
                  Formula.number(Term.constant(Formulas.numbers(node, constants, warnings)));
              constants.define(name, node.place(), value);
              scope.define(name, node.place(), value);
            });
    keys.state().entries().forEach(this::addState);
    if (state.isEmpty()) {
      throw keys.state().error("the state is empty; give names and values, as in {waiting: 0}");
    }
    define("time", keys.state().place(), Formula.number(Term.input(state.size(), 1)));
    if (keys.variables() != null) {
      Marginal.readAll(keys.variables(), constants, warnings).forEach(this::addVariable);
    }
    Text.ofMap(Formulas.entries(keys.let()))
        .forEach(
            text -> define(text.name(), text.place(), scope.parse(text.formula(), text.place())));
    List<Node> listed = keys.transitions().oneOrMore();
    for (int i = 0; i < listed.size(); i++) {
      addTransitions(listed.get(i), "transition " + (i + 1));
    }
    return new ProcessModel(
        state,
        variables,
        transitions,
        events(),
        keys.until() == null ? ProcessModel.NEVER : until(keys.until()),
        keys.horizon() == null ? Double.POSITIVE_INFINITY : horizon(keys.horizon()),
        false,
        Term.constant(1),
        quantities);
  }

  private void addState(String name, Node node) {
    boolean repeated = node.isMap() && node.get("value").isPresent();
    if (repeated) {
      node.requireKnownKeys(List.of("value", "count"));
    }
    double[] values =
        Formulas.numbers(repeated ? node.require("value") : node, constants, warnings);
    double count = repeated ? single(node.require("count")) : values.length;
    if (count < 1 || count != Math.rint(count) || (values.length > 1 && values.length != count)) {
      throw node.error(
          "the count must be a whole number from 1, and that of the values if they are a list");
    }
    if (count + state.size() > MOST) {
      throw node.error(Limits.exceeded("numbers in the state", MOST));
    }
    Term term = Term.input(state.size(), (int) count);
    for (int i = 0; i < count; i++) {
      state.add(
          new ProcessModel.Slot(
              count == 1 ? name : name + "[" + (i + 1) + "]",
              values[i % values.length],
              -Double.MAX_VALUE,
              Double.MAX_VALUE));
    }
    stateNames.put(name, term);
    define(name, node.place(), Formula.number(term));
  }

  private void addVariable(Marginal variable) {
    Term term = Term.input(state.size() + 1 + variables.size(), variable.elements().size());
    variables.addAll(variable.elements());
    scope.define(
        variable.name(),
        variable.place(),
        variable.isBinary() ? Formula.binary(term) : Formula.number(term));
  }

  private void define(String name, Place place, Formula formula) {
    scope.define(name, place, formula);
    if (formula.term().length() == 1
        && !name.equals("W")
        && !name.equals("T")
        && ProcessModel.inputsOf(List.of(formula.term())).length() <= state.size() + 1) {
      quantities.add(new Formulas.Named(name, place, formula.asNumber()));
    }
  }

  private double single(Node node) {
    double[] values = Formulas.numbers(node, constants, warnings);
    if (values.length != 1) {
      throw node.error("give one number here");
    }
    return values[0];
  }

  private double horizon(Node node) {
    double horizon = single(node);
    if (horizon < 0) {
      throw node.error(node.text() + " is before the start; use a time from 0");
    }
    return horizon;
  }

  private Term until(Node node) {
    Term condition =
        withoutDraws(scope.parseCondition(node.text(), node.place()), node.place(), true);
    if (condition.length() > 1) {
      throw node.error(
          "this is a condition for each of "
              + condition.length()
              + " elements; join them with any(...) or all(...)");
    }
    return elements.of(condition, 0);
  }

  private List<Formulas.Named> events() {
    if (keys.events() == null) {
      warnings.add("there are no 'events', so W and T are always 0");
      return List.of();
    }
    List<Formulas.Named> events = new ArrayList<>();
    for (Formulas.Named event : Formulas.conditions(keys.events(), scope)) {
      List<Term> each = elements.all(withoutDraws(event.term(), event.place(), true));
      for (int i = 0; i < each.size(); i++) {
        events.add(
            new Formulas.Named(
                (each.size() > 1 ? "element " + (i + 1) + " of " : "") + Names.quote(event.name()),
                event.place(),
                each.get(i)));
      }
    }
    return events;
  }

  /** Refuses a formula that would have to change between transitions. */
  private Term withoutDraws(Term term, Place place, boolean mayUseTime) {
    BitSet inputs = ProcessModel.inputsOf(List.of(term));
    if (inputs.length() > state.size() + 1) {
      throw InputException.at(
          place,
          "a random variable is drawn only when a transition fires; put it into the state under 'set', and use that here");
    }
    if (inputs.get(state.size()) && !mayUseTime) {
      throw InputException.at(
          place,
          "a rate or a condition of a transition cannot depend on 'time'; let a transition with 'after' change the state, and use that here");
    }
    return term;
  }

  /** One for each element, if its condition or its time is a vector. */
  private void addTransitions(Node node, String numbered) {
    if (!node.isMap()) {
      throw node.error("a transition is a map, as in {when: n > 0, rate: 2, set: {n: n - 1}}");
    }
    Optional<Node> law = node.get("after").filter(Node::isMap);
    Map<String, Text> texts = new HashMap<>();
    for (Text text :
        Text.ofMap((law.isPresent() ? node.without("after") : node).without("set").entries())) {
      texts.put(
          KEYS.stream()
              .filter(key -> Names.same(key, text.name()))
              .findAny()
              .orElseThrow(
                  () -> InputException.at(text.place(), Names.unknown("key", text.name(), KEYS))),
          text);
    }
    if (texts.containsKey("rate") == node.get("after").isPresent()) {
      throw node.error("give a transition either a 'rate' or a time 'after' which it fires");
    }
    Term when =
        Optional.ofNullable(texts.get("when"))
            .map(
                text ->
                    withoutDraws(
                        scope.parseCondition(text.formula(), text.place()), text.place(), false))
            .orElse(ProcessModel.ALWAYS);
    Term time =
        Optional.ofNullable(texts.get("rate"))
            .map(text -> withoutDraws(number(text), text.place(), false))
            .or(() -> Optional.ofNullable(texts.get("after")).map(this::number))
            .orElse(Term.constant(0));
    List<DoubleUnaryOperator> laws =
        law.map(own -> Marginal.read(own, constants, warnings).elements())
            .orElse(List.of(DoubleUnaryOperator.identity()));
    int count = Math.max(when.length(), Math.max(time.length(), laws.size()));
    if (IntStream.of(when.length(), time.length(), laws.size())
        .anyMatch(length -> length != 1 && length != count)) {
      throw node.error(
          "its condition and its rate or time are vectors of different lengths; give them one length");
    }
    if (transitions.size() + count > MOST) {
      throw node.error(Limits.exceeded("transitions", MOST));
    }
    List<List<Updates.Assignment>> sets = sets(node.get("set").orElse(Node.of(Map.of())), count);
    String name =
        Optional.ofNullable(texts.get("name"))
            .map(text -> Names.quote(text.formula()))
            .orElse(numbered);
    Transition.Kind kind =
        law.isPresent()
            ? Transition.Kind.DRAWN
            : texts.containsKey("rate") ? Transition.Kind.RATE : Transition.Kind.TIMED;
    for (int i = 0; i < count; i++) {
      transitions.add(
          new Transition(
              count == 1 ? name : name + " of element " + (i + 1),
              node.place(),
              elements.of(when, i),
              kind,
              elements.of(time, i),
              laws.get(i % laws.size()),
              sets.get(i),
              ""));
    }
  }

  private Term number(Text text) {
    return scope.parse(text.formula(), text.place()).asNumber();
  }

  /**
   * What each of so many transitions sets. Of a vector as long as they are many, each sets its own
   * element.
   */
  private List<List<Updates.Assignment>> sets(Node node, int count) {
    if (!node.isMap()) {
      throw node.error("'set' maps names of the state to their new values, as in {n: n + 1}");
    }
    List<List<Updates.Assignment>> sets =
        Stream.<List<Updates.Assignment>>generate(ArrayList::new).limit(count).toList();
    for (Text text : Text.ofMap(node.entries())) {
      String name = text.name().replaceFirst("(?s)\\s*\\[.*\\]\\s*$", "");
      if (!stateNames.containsKey(name)) {
        throw InputException.at(
            text.place(), Names.unknown("name of the state", name, stateNames.keySet()));
      }
      List<Term> targets = elements.all(scope.parse(text.name(), text.place()).asNumber());
      Term value = number(text);
      int length = count > 1 ? count : targets.size();
      if (targets.stream().anyMatch(target -> target.op() != Op.INPUT)
          || IntStream.of(targets.size(), value.length())
              .anyMatch(own -> own != 1 && own != length)) {
        throw InputException.at(
            text.place(),
            "%s has %d elements and its new value %d, in %s; give each one element, or %d"
                .formatted(
                    Names.quote(text.name()),
                    targets.size(),
                    value.length(),
                    count == 1 ? "one transition" : count + " transitions",
                    length));
      }
      for (int i = 0; i < length; i++) {
        int input = targets.get(i % targets.size()).offset();
        List<Updates.Assignment> own = sets.get(i % count);
        if (own.stream().anyMatch(other -> other.input() == input)) {
          throw InputException.at(
              text.place(),
              state.get(input).name() + " is set twice by one transition; set it once");
        }
        own.add(new Updates.Assignment(input, elements.of(value, i)));
      }
    }
    return sets;
  }
}
