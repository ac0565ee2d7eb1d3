package org.seldom.problems.reliability.internal.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.seldom.input.Warnings;
import org.seldom.problems.reliability.internal.circuit.Circuit;
import org.seldom.problems.reliability.internal.circuit.CircuitBuilder;
import org.seldom.problems.reliability.internal.diagram.Diagrams;
import org.seldom.problems.reliability.internal.diagram.MinimalSets;
import org.seldom.problems.reliability.internal.mef.MefComponents;
import org.seldom.problems.reliability.internal.mef.MefDefinition;
import org.seldom.problems.reliability.internal.mef.MefFormulas;
import org.seldom.problems.reliability.internal.mef.MefModel;
import org.seldom.problems.reliability.internal.mef.MefProgram;
import org.seldom.problems.reliability.internal.mef.MefTerm;
import org.seldom.samplers.Budget;

/**
 * A model's substitutions. One without a source is a constraint: its hypothesis implies its target.
 * One with a source rewrites each minimal cut set in which its hypothesis holds.
 */
final class Substitutions {
  private static final int MOST_SETS = 250_000;
  private static final long MOST_STEPS = 10_000_000;

  private record Rewrite(MefTerm term, int hypothesis, List<Integer> source, int target) {}

  private final CircuitBuilder builder;
  private final MefComponents components;
  private final MefProgram program;
  private final Warnings warnings;
  private final List<Rewrite> rewrites = new ArrayList<>();
  private int constraint = CircuitBuilder.TRUE;

  Substitutions(
      MefModel model,
      CircuitBuilder builder,
      MefComponents components,
      MefProgram program,
      Warnings warnings) {
    this.builder = builder;
    this.components = components;
    this.program = program;
    this.warnings = warnings;
    MefFormulas formulas = new MefFormulas(model, builder, components::formula, warnings);
    for (MefTerm term : model.constructs("define-substitution")) {
      List<MefTerm> sources = term.all("source");
      if (term.all("hypothesis").size() != 1
          || term.all("target").size() != 1
          || term.children.size() != 2 + sources.size()) {
        throw term.error("a substitution takes a <hypothesis>, perhaps a <source>, and a <target>");
      }
      Function<MefTerm, Integer> formula =
          part -> formulas.valueOf(part, MefDefinition.Scope.MODEL);
      int hypothesis = formula.apply(term.all("hypothesis").get(0).only());
      List<Integer> source =
          sources.stream().flatMap(part -> part.children.stream()).map(formula).toList();
      int target =
          builder.and(
              term.all("target").get(0).children.stream().mapToInt(formula::apply).toArray());
      if (source.isEmpty()) {
        constraint = builder.and(constraint, builder.or(CircuitBuilder.not(hypothesis), target));
      } else {
        rewrites.add(new Rewrite(term, hypothesis, source, target));
      }
    }
  }

  /** The events that rewriting looks for in cut sets, and that must therefore stay in them. */
  static Set<MefDefinition> watched(MefModel model) {
    Set<MefDefinition> watched = new HashSet<>();
    for (MefTerm substitution : model.constructs("define-substitution")) {
      if (!substitution.all("source").isEmpty()) {
        substitution.forEach(
            term -> {
              MefDefinition event = model.event(term, MefDefinition.Scope.MODEL);
              if (event != null
                  && (event.kind != MefDefinition.Kind.BASIC_EVENT || event.hasCommonCauses())) {
                throw term.error(
                    "a substitution with a <source> takes only basic events outside common-cause groups, and not the "
                        + event);
              }
              if (event != null) {
                watched.add(event);
              }
            });
      }
    }
    return watched;
  }

  int applyTo(int formula) {
    return builder.and(rewrites.isEmpty() ? formula : rewritten(formula), constraint);
  }

  private int rewritten(int formula) {
    int inputs = components.names().size();
    Circuit circuit = builder.build(formula, inputs);
    MefTerm first = rewrites.get(0).term;
    if (!circuit.isCoherent()) {
      warnings.add(
          first.place.describe(
              "a substitution with a <source> works on minimal cut sets, which leave out negations and success branches; the answer may be too high"));
    }
    int[][] sets =
        MinimalSets.of(
                circuit,
                new Diagrams(circuit, components.chances(program::usual)),
                Budget.of(Diagrams.STEP_COST * MOST_STEPS))
            .filter(all -> all.count() <= MOST_SETS)
            .orElseThrow(
                () ->
                    first.error(
                        String.format(
                            Locale.ROOT,
                            "a substitution with a <source> needs the minimal cut sets, and they cannot be listed (at most %,d are); express it with gates",
                            MOST_SETS)))
            .list();
    List<Circuit> hypotheses =
        rewrites.stream().map(rewrite -> builder.build(rewrite.hypothesis, inputs)).toList();
    int[] products = new int[sets.length];
    for (int from = 0; from < sets.length; from += Long.SIZE) {
      int[][] slice = Arrays.copyOfRange(sets, from, Math.min(sets.length, from + Long.SIZE));
      long[] holds =
          hypotheses.stream().mapToLong(hypothesis -> holdsIn(hypothesis, slice)).toArray();
      for (int lane = 0; lane < slice.length; lane++) {
        products[from + lane] = rewritten(slice[lane], holds, lane);
      }
    }
    return builder.or(products);
  }

  /** A bit for each of up to 64 sets. */
  private static long holdsIn(Circuit hypothesis, int[][] sets) {
    long[] values = hypothesis.newValues();
    for (int lane = 0; lane < sets.length; lane++) {
      for (int member : sets[lane]) {
        values[member] |= 1L << lane;
      }
    }
    return hypothesis.evaluate(values);
  }

  /** Every hypothesis is judged on the set as it was, so that their order does not matter. */
  private int rewritten(int[] set, long[] holds, int lane) {
    List<Integer> kept = new ArrayList<>(Arrays.stream(set).map(builder::input).boxed().toList());
    List<Integer> added = new ArrayList<>();
    for (int i = 0; i < holds.length; i++) {
      if ((holds[i] >>> lane & 1) != 0) {
        kept.removeAll(rewrites.get(i).source);
        added.add(rewrites.get(i).target);
      }
    }
    return builder.and(
        Stream.concat(kept.stream(), added.stream()).mapToInt(member -> member).toArray());
  }
}
