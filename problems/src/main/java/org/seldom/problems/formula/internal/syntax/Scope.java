package org.seldom.problems.formula.internal.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Place;
import org.seldom.problems.formula.internal.term.Term;

/** The names that a problem's formulas may use, and the size that the formulas have reached. */
public final class Scope {
  /** Characters in one formula. */
  static final int MOST_CHARACTERS = 100_000;

  /** Operations of which each needs the one before, through {@code let} too. */
  static final int MOST_DEPTH = 1_000;

  /** Operations in all of a problem's formulas. */
  private static final int MOST_OPERATIONS = 100_000;

  /** The same, with an operation on vectors counted for each element. */
  private static final int MOST_WORK = 10_000_000;

  private final Map<String, Formula> named = new LinkedHashMap<>();
  private Set<String> later = Set.of();
  private int operations;
  private long work;

  /** Reads a formula that may use the names defined so far. */
  public Formula parse(String text, Place place) {
    return parser(text, place).formula();
  }

  /** Reads a formula that must be a condition. */
  public Term parseCondition(String text, Place place) {
    return parser(text, place).condition();
  }

  private Parser parser(String text, Place place) {
    if (text.length() > MOST_CHARACTERS) {
      throw InputException.at(place, Limits.exceeded("characters in a formula", MOST_CHARACTERS));
    }
    return new Parser(new Source(text, place), this);
  }

  public void define(String name, Place place, Formula formula) {
    if (!Source.NAME.matcher(name).matches() || Source.isKeyword(name)) {
      throw InputException.at(
          place,
          Names.quote(name)
              + " cannot be a name in formulas; use letters, digits and _, starting with a letter,"
              + " and none of 'and', 'or' and 'not'");
    }
    if (named.putIfAbsent(name, formula) != null) {
      throw InputException.at(place, Names.quote(name) + " is defined twice; rename one");
    }
  }

  /** Names that are yet to be defined, so that using one too early gets a fitting message. */
  public void expect(Set<String> names) {
    later = names;
  }

  /** A scope that starts with the same names. */
  public Scope copy() {
    Scope copy = new Scope();
    copy.named.putAll(named);
    copy.later = later;
    return copy;
  }

  boolean has(String name) {
    return named.containsKey(name);
  }

  Formula lookUp(String name) {
    Formula found = named.get(name);
    if (found != null) {
      return found;
    }
    if (name.equals("pi") || name.equals("π")) {
      return Formula.number(Term.constant(Math.PI));
    }
    if (later.contains(name)) {
      throw new InputException(
          Names.quote(name)
              + " cannot be used here; constants come first, then variables, then each name under 'let' in turn");
    }
    List<String> choices = new ArrayList<>(named.keySet());
    choices.add("pi");
    throw new InputException(
        Functions.exists(name)
            ? Names.quote(name) + " is a function; write " + name + "(...)"
            : Names.unknown("name", name, choices)
                + (name.equals("e") ? ". For e, write exp(1)" : ""));
  }

  /** Counts an operation against the limits. */
  Term count(Term term) {
    work += term.work();
    if (term.depth() > MOST_DEPTH) {
      throw new InputException(
          Limits.exceeded("operations in a row", MOST_DEPTH) + ". Use a vector, and sum or cumsum");
    }
    if (++operations > MOST_OPERATIONS) {
      throw new InputException(Limits.exceeded("operations in the formulas", MOST_OPERATIONS));
    }
    if (work > MOST_WORK) {
      throw new InputException(Limits.exceeded("operations on elements in a run", MOST_WORK));
    }
    return term;
  }
}
