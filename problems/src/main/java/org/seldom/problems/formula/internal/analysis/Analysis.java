package org.seldom.problems.formula.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.seldom.problems.formula.internal.model.Formulas;
import org.seldom.problems.formula.internal.term.Term;

/** What can be derived from a problem's conditions. Its two answers share no state. */
public final class Analysis {
  private Analysis() {}

  /** A margin for each condition: above 0 just when it holds, in about standard deviations. */
  public static List<Term> margins(Formulas formulas) {
    return new Margins(formulas.variables(), new Regions(formulas.variables()))
        .of(spread(formulas));
  }

  /** The events' probabilities and forcing, if they follow for every event. */
  public static Optional<KnownEvents> knownEvents(Formulas formulas) {
    Regions regions = new Regions(formulas.variables());
    List<List<Region>> events = new ArrayList<>();
    for (Term condition : spread(formulas)) {
      for (int element = 0; element < condition.length(); element++) {
        List<Region> event = regions.of(condition, element, false);
        if (event == null) {
          return Optional.empty();
        }
        events.add(event);
      }
    }
    return Optional.of(new KnownEvents(events));
  }

  /** The conditions, with the branches of a side's min, max or if taken out of the comparison. */
  public static List<Term> spread(Formulas formulas) {
    return formulas.conditions().stream().map(new Branches()::spread).toList();
  }

  /** Lists a condition's parts down to its comparisons, each after its own. */
  public static void collectParts(Term condition, Set<Term> parts) {
    if (!parts.contains(condition)) {
      for (Term part : condition.op().compares() ? List.<Term>of() : condition.arguments()) {
        collectParts(part, parts);
      }
      parts.add(condition);
    }
  }
}
