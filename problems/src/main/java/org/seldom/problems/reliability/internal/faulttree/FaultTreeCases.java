package org.seldom.problems.reliability.internal.faulttree;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.Problem;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Warnings;
import org.seldom.problems.reliability.internal.cutsets.CutSetProblem;
import org.seldom.problems.reliability.internal.cutsets.CutSets;
import org.seldom.problems.reliability.internal.mef.MefDefinition;
import org.seldom.problems.reliability.internal.mef.MefFormulas;
import org.seldom.problems.reliability.internal.mef.MefModel;
import org.seldom.problems.reliability.internal.mef.MefProgram;
import org.seldom.problems.reliability.internal.mef.MefReader;
import org.seldom.problems.reliability.internal.mef.MefReplacements;
import org.seldom.problems.reliability.internal.mef.MefTerm;
import org.seldom.problems.reliability.internal.plant.EventTreeWalk;
import org.seldom.problems.reliability.internal.plant.EventTrees;
import org.seldom.problems.reliability.internal.plant.Phase;
import org.seldom.problems.reliability.internal.plant.Plant;
import org.seldom.problems.reliability.internal.repair.Redundancy;
import org.seldom.problems.reliability.internal.repair.RepairKeys;
import org.seldom.problems.reliability.internal.system.ModelCase;
import org.seldom.problems.reliability.internal.system.Structure;
import org.seldom.problems.reliability.internal.system.TopEventProblem;

/** Finds what a study asks of its model, and makes a problem of each answer wanted. */
final class FaultTreeCases {
  /**
   * The budget for listing minimal cut sets as events: how many, and how many names in them all.
   */
  private static final int MOST_SETS = 250_000;

  private static final int MOST_ENTRIES = 2_500_000;
  private static final int MOST_NAMES_SHOWN = 100;

  /** One answer wanted; {@code maker} makes its problem. */
  private record Case(
      Map<String, String> labels, Quantity quantity, Function<ModelCase, Problem> maker) {
    Problem problem(List<Problem> others) {
      return maker.apply(new ModelCase(labels, others, List.of(quantity)));
    }
  }

  private final FaultTreeParameters keys;
  private final Warnings warnings;
  private final MefModel model;
  private final MefReplacements replacements;
  private final List<List<Phase>> alignments;

  FaultTreeCases(FaultTreeParameters keys, Warnings warnings) {
    this.keys = keys;
    this.warnings = warnings;
    model =
        MefReader.read(Objects.requireNonNullElse(keys.file(), List.of()), keys.model(), warnings);
    replacements = MefReplacements.read(keys.components(), model, warnings);
    alignments = Phase.read(model, keys.phase());
  }

  /** The first problem, which has the others as its other cases. */
  Problem problem() {
    List<MefDefinition> tops = MefFormulas.topGates(model);
    boolean hasTrees = !model.constructs("define-event-tree").isEmpty();
    boolean ofSequences =
        keys.sequence() != null
            || keys.initiatingEvent() != null
            || (keys.top() == null && hasTrees && tops.size() != 1);
    Node repairable = keys.repairable();
    if (repairable != null) {
      if (ofSequences
          || keys.timeAverage()
          || !alignments.get(0).get(0).alignment().isEmpty()
          || !model.constructs("define-substitution").isEmpty()) {
        throw repairable.error(
            "an event tree, an alignment, a substitution and time-average have no meaning for a system in time; ask for a gate with 'top', in a model without them");
      }
      return inTime(topGate(tops), repairable);
    }
    if (hasTrees && !ofSequences && keys.top() == null) {
      warnings.add(
          "the model also has event-tree sequences, and this answer is for its top gate alone; add 'sequence: all' to quantify them");
    }
    List<Case> cases = new ArrayList<>();
    for (List<Phase> phases : alignments) {
      Map<String, String> labels =
          alignments.size() > 1 ? Map.of("alignment", phases.get(0).alignment()) : Map.of();
      cases.addAll(
          ofSequences ? sequences(phases, labels) : List.of(gate(topGate(tops), phases, labels)));
    }
    warnOfTime(cases.stream().map(asked -> asked.quantity.program).toList());
    return cases
        .get(0)
        .problem(cases.stream().skip(1).map(asked -> asked.problem(List.of())).toList());
  }

  private void warnOfTime(List<MefProgram> programs) {
    if (!keys.timeAverage() && programs.stream().anyMatch(MefProgram::hasPeriodicTests)) {
      warnings.add(
          "the model has periodic tests, so its probability rises and falls, and this answer is for the last instant alone; add 'time-average: true' for the mean over the mission");
    } else if (keys.timeAverage() && programs.stream().noneMatch(MefProgram::dependsOnTime)) {
      warnings.add(
          "nothing in the model depends on the mission time, so time-average changes nothing");
    }
  }

  private MefDefinition topGate(List<MefDefinition> tops) {
    Node top = keys.top();
    if (top != null) {
      return model.named(
          top.text().strip(), top.place(), "gate", kind -> kind == MefDefinition.Kind.GATE);
    }
    if (tops.size() != 1) {
      throw InputException.forKey(
          "file",
          tops.isEmpty()
              ? "the model defines no gate; list the file with the fault tree too"
              : "the model has "
                  + tops.size()
                  + " top gates; choose one with 'top': "
                  + tops.stream()
                      .limit(MOST_NAMES_SHOWN)
                      .map(MefDefinition::id)
                      .collect(Collectors.joining(", "))
                  + (tops.size() > MOST_NAMES_SHOWN ? " and more" : ""));
    }
    return tops.get(0);
  }

  /**
   * Events of probability 0 and 1 stay among the components, to be counted and ranked, where that
   * is affordable.
   */
  private Case gate(MefDefinition gate, List<Phase> phases, Map<String, String> labels) {
    Plant whole = plantOfGate(false);
    Quantity quantity =
        new Quantity(whole, EventTreeWalk.gate(whole, gate, phases, warnings), keys.timeAverage());
    if (whole.components().hasConstants() && !quantity.union.isSmall()) {
      Plant folded = plantOfGate(true);
      quantity =
          new Quantity(
              folded, EventTreeWalk.gate(folded, gate, phases, warnings), keys.timeAverage());
    }
    Structure structure = quantity.union;
    String name = "top event " + gate.id();
    return quantity.isPlain()
        ? new Case(labels, quantity, modelCase -> counted(structure, name, modelCase))
        : mixture(labels, quantity, name);
  }

  private Problem inTime(MefDefinition gate, Node repairable) {
    RepairKeys repairs = new RepairKeys(repairable, warnings);
    Plant plant = plantOfGate(false);
    plant.components().allowBareEvents();
    Structure structure =
        new Quantity(plant, EventTreeWalk.gate(plant, gate, alignments.get(0), warnings), false)
            .union;
    if (!structure.circuit().isCoherent()) {
      throw repairable.error(
          "the "
              + gate
              + " has a negation, so a repair could bring the system down; only coherent trees can be repairable");
    }
    return repairs.problem(
        structure.names(),
        chances -> Redundancy.of(new Structure(structure.names(), chances, structure.circuit())),
        (key, component) -> plant.components().rate(component, key.equals(RepairKeys.REPAIR)),
        keys.missionTime());
  }

  private Plant plantOfGate(boolean folds) {
    return new Plant(
        model,
        replacements,
        keys.missionTime(),
        test -> {
          warnings.add(
              test.place.describe(
                  "<" + test.tag + "> is false outside an event tree; ask for a 'sequence'"));
          return false;
        },
        folds,
        warnings);
  }

  private Case mixture(Map<String, String> labels, Quantity quantity, String name) {
    return new Case(
        labels,
        quantity,
        modelCase -> {
          MixtureProblem problem = new MixtureProblem(quantity, name, modelCase);
          if (problem.overlaps()) {
            warnings.add(
                "the paths to "
                    + name
                    + " do not exclude one another, and their probabilities are added; exact and the envelope give that sum, and other estimators may give less");
          }
          return problem;
        });
  }

  /** The problem whose events are the minimal cut sets, if they can be listed. */
  private static Problem counted(Structure structure, String name, ModelCase modelCase) {
    String why = "the model has negations, and so no cut sets that tell whether it fails";
    if (structure.circuit().isCoherent()) {
      Optional<int[][]> sets = structure.listMinimalSets(MOST_SETS, MOST_ENTRIES);
      if (sets.isPresent()) {
        return new CutSetProblem(
            structure, new CutSets(sets.get(), structure.circuit().inputs()), modelCase);
      }
      why =
          String.format(
              Locale.ROOT,
              "the model has more than %,d minimal cut sets, or they are too large or too hard to list",
              MOST_SETS);
    }
    return new TopEventProblem(structure, name, why, modelCase);
  }

  private List<Case> sequences(List<Phase> phases, Map<String, String> outer) {
    EventTrees trees = new EventTrees(model);
    List<EventTrees.Start> starts = trees.starts();
    if (starts.isEmpty()) {
      throw InputException.forKey(
          "sequence",
          "the model has no event tree to start from; list the file that has one too, or remove this key");
    }
    Node chosen = keys.sequence();
    boolean all =
        chosen == null
            || (Names.same(chosen.text(), "all") && !trees.sequences().contains(chosen.text()));
    List<String> wanted = all ? trees.sequences() : chosen(chosen, "sequence", trees.sequences());
    List<String> initiators =
        chosen(
            keys.initiatingEvent(),
            "initiating event",
            starts.stream().map(EventTrees.Start::name).toList());
    List<Case> cases = new ArrayList<>();
    for (EventTrees.Start start :
        starts.stream().filter(one -> initiators.contains(one.name())).toList()) {
      Plant plant =
          new Plant(
              model,
              replacements,
              keys.missionTime(),
              test -> startsWith(trees, start, test),
              true,
              warnings);
      EventTreeWalk walk = EventTreeWalk.from(plant, trees, start, phases, warnings);
      Map<String, List<Plant.Term>> terms = new LinkedHashMap<>();
      wanted.stream()
          .filter(all ? walk::endsIn : walk::reaches)
          .forEach(sequence -> terms.put(sequence, walk.terms(sequence)));
      terms.forEach(
          (sequence, formulas) -> {
            Map<String, String> labels = new LinkedHashMap<>(outer);
            if (starts.size() > 1) {
              labels.put("initiating-event", start.name());
            }
            labels.put("sequence", sequence);
            cases.add(
                sequence(
                    labels,
                    new Quantity(plant, formulas, keys.timeAverage()),
                    "sequence " + sequence));
          });
    }
    if (cases.isEmpty()) {
      throw InputException.forKey(
          "sequence",
          "no path from "
              + String.join(" or ", initiators)
              + " leads to this sequence; 'sequence: all' shows those that some path does");
    }
    return cases;
  }

  private Case sequence(Map<String, String> labels, Quantity quantity, String name) {
    return quantity.isPlain()
        ? new Case(
            labels,
            quantity,
            modelCase ->
                new TopEventProblem(
                    quantity.union, name, "a sequence either occurs or does not", modelCase))
        : mixture(labels, quantity, name);
  }

  private boolean startsWith(EventTrees trees, EventTrees.Start start, MefTerm test) {
    trees.check(test, warnings);
    if (test.tag.equals("test-functional-event")) {
      throw test.error(
          "a basic event has one probability along all paths, so it cannot test a functional event; switch between two basic events with a house event");
    }
    return start.names().contains(test.text);
  }

  /** The one name that a key chooses, or all of them if it is missing. */
  private static List<String> chosen(@Nullable Node key, String what, List<String> names) {
    if (key != null && !names.contains(key.text().strip())) {
      throw key.error(Names.unknown(what, key.text(), names));
    }
    return key == null ? names : List.of(key.text().strip());
  }
}
