package org.seldom.problems.reliability.internal.mef;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.seldom.input.Chance;
import org.seldom.input.Numbers;
import org.seldom.input.Warnings;

/**
 * Turns the expressions of an Open-PSA model into slots of a {@link MefProgram}. A term gives one
 * slot, but a {@code case} or a {@code bin} two.
 */
public final class MefExpressions extends MefEvaluator<int[]> {
  private static final Set<String> NOT_IN_HOURS = Set.of("years", "years-1", "fit");

  private final MefModel model;
  private final MefProgram program;
  private final Predicate<MefTerm> tests;
  private final Warnings warnings;

  /**
   * Takes the truth of {@code test-initiating-event} and {@code test-functional-event} from {@code
   * tests}.
   */
  public MefExpressions(
      MefModel model, MefProgram program, Predicate<MefTerm> tests, Warnings warnings) {
    this.model = model;
    this.program = program;
    this.tests = tests;
    this.warnings = warnings;
  }

  MefProgram program() {
    return program;
  }

  public int slot(MefTerm term, MefDefinition.Scope scope) {
    return valueOf(term, scope)[0];
  }

  /** The slot of an expression that must be a probability; {@code what} names it in a refusal. */
  public int probability(MefTerm term, MefDefinition.Scope scope, Supplier<String> what) {
    return program.add(
        "probability",
        MefProgram.Role.CHECK,
        (x, random) -> {
          double value = x[0].value();
          if (Double.isNaN(value)) {
            throw term.error(
                what.get()
                    + " is not a number; look for a division by 0, or a function outside its domain");
          }
          if (value < 0 || value > 1) {
            throw term.error(
                what.get() + " is " + Numbers.format(value) + "; it must be from 0 to 1");
          }
          return new Chance(value + 0.0, Math.max(0, Math.min(1, x[0].complement())));
        },
        slot(term, scope));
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
  int @Nullable [] leaf(MefDefinition parameter) {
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
  int[] combine(MefTerm term, List<int[]> arguments) {
    int[] x = arguments.stream().flatMapToInt(Arrays::stream).toArray();
    for (MefTerm child : term.children) {
      if ((child.tag.equals("case") && !term.tag.equals("switch"))
          || (child.tag.equals("bin") && !term.tag.equals("histogram"))) {
        throw child.error("<" + child.tag + "> does not belong in <" + term.tag + ">");
      }
    }
    switch (term.tag) {
      case "float",
          "int",
          "bool",
          "constant",
          "pi",
          "system-mission-time",
          "mission-time",
          "test-initiating-event",
          "test-functional-event" -> {
        term.requireArguments(0);
        return new int[] {constant(term)};
      }
      case "case", "bin" -> {
        term.requireArguments(2);
        return x;
      }
      case "ite" -> term.requireArguments(3);
      case "switch" ->
          requireParts(
              term, "case", 0, arguments.size() - 1, "<case> elements and then a default value");
      case "histogram" -> {
        requireParts(
            term, "bin", 1, Math.max(2, arguments.size()), "a lower bound and then <bin> elements");
        if (x.length == 1) {
          throw term.error("<histogram> has no <bin>; give it at least one");
        }
        warnings.add(
            term.place
                .atLine(0)
                .describe(
                    "a <histogram> is read as the Open-PSA text defines it: a bin's width is its weight, and its expression the value. SCRAM reads them the other way round"));
      }
      case "periodic-test" -> {
        term.requireArguments(4, 5, 11);
        int period = x.length == 11 ? 3 : x.length - 3;
        program.noteTests(
            x[x.length - 1],
            x[period + 1],
            x[period],
            x.length == 11 ? x[6] : program.constant(Chance.of(0)));
      }
      default -> {}
    }
    boolean deviate = MefDeviates.isDeviate(term) || term.tag.equals("histogram");
    return new int[] {
      program.add(
          term,
          deviate ? MefProgram.Role.DEVIATE : MefProgram.Role.PLAIN,
          (values, random) -> MefOperations.apply(term, values, random),
          x)
    };
  }

  private int constant(MefTerm term) {
    if (term.tag.endsWith("mission-time")) {
      if (!term.extra.isEmpty() && !term.extra.equalsIgnoreCase("hours")) {
        throw term.error(
            "the mission time is in hours, not " + term.extra + "; units are not converted");
      }
      return MefProgram.TIME;
    }
    return program.constant(
        switch (term.tag) {
          case "float", "int" -> {
            double value = term.parse(term.text, Numbers::parseDouble);
            yield value > 0.5 && value <= 1 ? Numbers.parseChance(term.text) : Chance.of(value);
          }
          case "bool", "constant" -> Chance.of(MefOperations.truth(term.truth()));
          case "pi" -> Chance.of(Math.PI);
          default -> Chance.of(MefOperations.truth(tests.test(term)));
        });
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
}
