package org.seldom.problems.reliability.internal.plant;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Numbers;
import org.seldom.problems.reliability.internal.mef.MefModel;
import org.seldom.problems.reliability.internal.mef.MefTerm;

/** A part of the time in which the plant has one configuration, which its instructions set. */
public record Phase(String alignment, String name, double share, List<MefTerm> instructions) {
  private static final double SUM_TOLERANCE = 1e-4;

  /** All of the time, in a model without alignments. */
  private static final Phase ALWAYS = new Phase("", "", 1, List.of());

  /**
   * The phases of each alignment, or else the one that the study names, which then has all of the
   * time.
   */
  public static List<List<Phase>> read(MefModel model, @Nullable Node chosen) {
    List<List<Phase>> alignments =
        EventTrees.byName(model.constructs("define-alignment")).values().stream()
            .map(Phase::of)
            .toList();
    if (chosen == null) {
      return alignments.isEmpty() ? List.of(List.of(ALWAYS)) : alignments;
    }
    if (alignments.isEmpty()) {
      throw chosen.error("the model has no alignment, and so no phases; remove this key");
    }
    String name = chosen.text().strip();
    List<Phase> all = alignments.stream().flatMap(List::stream).toList();
    List<Phase> found =
        all.stream().filter(phase -> name.equals(phase.name) || name.equals(phase.path())).toList();
    if (found.size() != 1) {
      throw chosen.error(
          found.isEmpty()
              ? Names.unknown("phase", name, all.stream().map(Phase::name).toList())
              : "several alignments have this phase; choose from "
                  + found.stream().map(Phase::path).collect(Collectors.joining(", ")));
    }
    return List.of(
        List.of(
            new Phase(found.get(0).alignment, found.get(0).name, 1, found.get(0).instructions)));
  }

  private String path() {
    return alignment + "." + name;
  }

  private static List<Phase> of(MefTerm alignment) {
    Collection<MefTerm> phases = EventTrees.byName(alignment.children).values();
    double sum = phases.stream().mapToDouble(Phase::fraction).sum();
    if (Math.abs(sum - 1) > SUM_TOLERANCE) {
      throw alignment.error(
          "the phases of "
              + Names.quote(alignment.text)
              + " take "
              + Numbers.format(sum)
              + " of the time; their time-fractions must add up to 1");
    }
    return phases.stream()
        .map(phase -> new Phase(alignment.text, phase.text, fraction(phase) / sum, phase.children))
        .toList();
  }

  private static double fraction(MefTerm phase) {
    if (!phase.tag.equals("define-phase") || phase.extra.isEmpty()) {
      throw phase.error("expected <define-phase> with the attribute 'time-fraction'");
    }
    return phase.parse(phase.extra, Numbers::parseProbability);
  }
}
