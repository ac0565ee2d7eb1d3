package org.seldom.problems.reliability.internal.mef;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.seldom.input.Names;
import org.seldom.input.Numbers;
import org.seldom.input.Warnings;
import org.seldom.problems.reliability.internal.circuit.CircuitBuilder;

/** Turns the formulas of gates into those of a {@link CircuitBuilder}. */
public final class MefFormulas extends MefEvaluator<Integer> {
  private final MefModel model;
  private final CircuitBuilder builder;
  private final Function<MefDefinition, Integer> primaryEvents;
  private final Warnings warnings;
  private final Set<MefDefinition> referred = new HashSet<>();

  /**
   * Takes the formula of each basic or house event from a function, which is asked once for each.
   */
  public MefFormulas(
      MefModel model,
      CircuitBuilder builder,
      Function<MefDefinition, Integer> primaryEvents,
      Warnings warnings) {
    this.model = model;
    this.builder = builder;
    this.primaryEvents = primaryEvents;
    this.warnings = warnings;
  }

  /** Checks every gate of a model, and returns those that no other uses. */
  public static List<MefDefinition> topGates(MefModel model) {
    MefFormulas formulas =
        new MefFormulas(model, new CircuitBuilder(), event -> CircuitBuilder.FALSE, warning -> {});
    List<MefDefinition> gates = model.all(MefDefinition.Kind.GATE);
    gates.forEach(formulas::valueOf);
    return gates.stream().filter(gate -> !formulas.referred.contains(gate)).toList();
  }

  @Override
  @Nullable MefDefinition referent(MefTerm term, MefDefinition.Scope scope) {
    MefDefinition event = model.event(term, scope);
    if (event != null) {
      referred.add(event);
    }
    return event;
  }

  @Override
  @Nullable Integer leaf(MefDefinition definition) {
    return definition.kind == MefDefinition.Kind.GATE ? null : primaryEvents.apply(definition);
  }

  @Override
  Integer combine(MefTerm term, List<Integer> arguments) {
    int[] of = arguments.stream().mapToInt(formula -> formula).toArray();
    switch (term.tag) {
      case "constant", "bool" -> term.requireArguments(0);
      case "not", "null" -> term.requireArguments(1);
      case "imply" -> term.requireArguments(2);
      case "and", "or", "nand", "nor", "xor", "iff", "atleast", "cardinality" ->
          term.requireSomeArguments();
      default ->
          throw term.error(
              "<"
                  + term.tag
                  + "> is not a connective or an event; use and, or, atleast, not, xor, nand, nor, iff, imply or cardinality");
    }
    return switch (term.tag) {
      case "and" -> builder.and(of);
      case "or", "null" -> builder.or(of);
      case "nand" -> CircuitBuilder.not(builder.and(of));
      case "nor", "not" -> CircuitBuilder.not(builder.or(of));
      case "xor" -> Arrays.stream(of).reduce(CircuitBuilder.FALSE, builder::xor);
      case "iff" ->
          Arrays.stream(of)
              .reduce((left, right) -> CircuitBuilder.not(builder.xor(left, right)))
              .orElseThrow();
      case "imply" -> builder.or(CircuitBuilder.not(of[0]), of[1]);
      case "atleast", "cardinality" -> counting(term, of);
      default -> term.truth() ? CircuitBuilder.TRUE : CircuitBuilder.FALSE;
    };
  }

  private int counting(MefTerm term, int[] of) {
    int least = term.parse(term.text, Numbers::parseInt);
    int most = term.tag.equals("atleast") ? of.length : term.parse(term.extra, Numbers::parseInt);
    if (least < 0 || least > Math.min(most, of.length)) {
      throw term.error(
          "<"
              + term.tag
              + "> has min "
              + least
              + ", but it must be from 0 to "
              + Math.min(most, of.length)
              + (most < of.length ? ", its max" : ", its number of arguments"));
    }
    Set<String> seen = new HashSet<>();
    term.children.stream()
        .filter(child -> child.tag.matches("gate|.*event") && !seen.add(child.text))
        .findFirst()
        .ifPresent(
            child ->
                warnings.add(
                    child.place.describe(
                        Names.quote(child.text)
                            + " is listed twice in one <"
                            + term.tag
                            + ">, and has two votes")));
    return builder.and(
        builder.atLeast(least, of),
        CircuitBuilder.not(builder.atLeast(Math.min(most, of.length) + 1, of)));
  }
}
