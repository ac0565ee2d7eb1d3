package org.seldom.problems.formula.internal.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.seldom.problems.formula.internal.model.Variables;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;

/**
 * Turns conditions into margins: numbers of the same sign, in about standard deviations. Each
 * comparison gets a scale, and then {@code and} is the least margin, {@code or} the greatest, and
 * {@code not} its negative.
 */
final class Margins {
  /** The nominal nanoseconds that sampling may take in all. */
  private static final double BUDGET = 3e8;

  /** Comparisons beyond so many are scaled by their spread alone, or are left as they are. */
  private static final int MOST_SCORED = 64;

  private static final int MOST_SAMPLED = 3000;

  /** The margin of what is settled. */
  private static final double FAR = 1000;

  private final Variables variables;
  private final Regions regions;
  private final Map<Term, Term> margins = new HashMap<>();

  Margins(Variables variables, Regions regions) {
    this.variables = variables;
    this.regions = regions;
  }

  List<Term> of(List<Term> conditions) {
    Set<Term> parts = new LinkedHashSet<>();
    conditions.forEach(condition -> Analysis.collectParts(condition, parts));
    List<Term> sampled = new ArrayList<>();
    int comparisons = 0;
    for (Term part : parts) {
      if (part.op().compares()) {
        comparisons++;
        derived(part).ifPresentOrElse(margin -> margins.put(part, margin), () -> sampled.add(part));
      }
    }
    double budget = BUDGET / Math.max(1, sampled.size());
    for (Term comparison : sampled.subList(0, Math.min(MOST_SAMPLED, sampled.size()))) {
      NormalScore score = new NormalScore(variables, comparison, budget);
      // Scores cost time for each element, and a vector that stands alone is weighed against
      // nothing.
      boolean scored =
          sampled.size() <= MOST_SCORED
              && !variables.avoidsTables()
              && (comparison.length() == 1 || comparisons > 1);
      margins.put(comparison, scored ? score.scored(budget) : score.linear());
    }
    for (Term part : parts) {
      if (part.isConstant()) {
        margins.put(part, Term.of(Op.MULTIPLY, Term.of(Op.SIGN, part), Term.constant(FAR)));
      } else if (!part.op().compares()) {
        margins.put(part, part.with(marginsOf(part.arguments())));
      }
    }
    return marginsOf(conditions);
  }

  private List<Term> marginsOf(List<Term> conditions) {
    return conditions.stream()
        .map(condition -> margins.getOrDefault(condition, condition))
        .toList();
  }

  private Optional<Term> derived(Term comparison) {
    double[] scales = new double[comparison.length()];
    for (int i = 0; i < scales.length; i++) {
      scales[i] = 1 / regions.deviationOfGap(comparison, i);
      if (!(scales[i] < 1e150 && scales[i] > 1e-150)) {
        return onNormals(comparison);
      }
    }
    return Optional.of(comparison.affine(Term.constant(0), Term.constant(scales)));
  }

  /**
   * Where each element depends on one variable, the distance of that one's normal from its cut. It
   * changes smoothly even if the variable is discrete, and needs no table.
   */
  private Optional<Term> onNormals(Term comparison) {
    int length = comparison.length();
    int[] slots = new int[length];
    double[] cuts = new double[length];
    double[] signs = new double[length];
    for (int i = 0; i < length; i++) {
      Region region = regions.ofComparison(comparison, i);
      if (region == null || region.axis().slots().length != 1) {
        return Optional.empty();
      }
      slots[i] = region.axis().slots()[0];
      if (i > 0 && (slots[i] != slots[0] + i * (slots[1] - slots[0]) || slots[1] - slots[0] > 1)) {
        return Optional.empty();
      }
      cuts[i] = region.cuts().length == 0 ? FAR : region.cuts()[0];
      signs[i] = region.startsInside() ? -1 : 1;
    }
    Term normals = Term.input(slots[0], slots[length - 1] - slots[0] + 1);
    return Optional.of(
        Term.of(Op.GREATER, normals, Term.constant(cuts))
            .affine(Term.constant(0), Term.constant(signs)));
  }
}
