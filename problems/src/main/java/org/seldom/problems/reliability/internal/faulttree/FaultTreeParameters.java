package org.seldom.problems.reliability.internal.faulttree;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.Problem;
import org.seldom.input.AtLeast;
import org.seldom.input.Default;
import org.seldom.input.Doc;
import org.seldom.input.Example;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.input.Warnings;
import org.seldom.problems.reliability.internal.circuit.CircuitBuilder;
import org.seldom.problems.reliability.internal.cutsets.CutSetProblem;
import org.seldom.problems.reliability.internal.cutsets.CutSets;
import org.seldom.problems.reliability.internal.diagram.MinimalSets;
import org.seldom.problems.reliability.internal.mef.MefComponents;
import org.seldom.problems.reliability.internal.mef.MefDefinition;
import org.seldom.problems.reliability.internal.mef.MefExpressions;
import org.seldom.problems.reliability.internal.mef.MefFormulas;
import org.seldom.problems.reliability.internal.mef.MefModel;
import org.seldom.problems.reliability.internal.mef.MefReader;
import org.seldom.problems.reliability.internal.system.Structure;
import org.seldom.problems.reliability.internal.system.TopEventProblem;

@Doc(
    "A fault tree in the Open-PSA format. W > 0 is its top event; W counts the failed minimal cut sets where they can be listed.")
@Example(
    """
    model: |
      <opsa-mef>
        <define-fault-tree name="cooling">
          <define-gate name="no-flow">
            <or>
              <event name="valve"/>
              <and><event name="pump-a"/><event name="pump-b"/></and>
            </or>
          </define-gate>
          <define-basic-event name="valve"><float value="1e-4"/></define-basic-event>
          <define-basic-event name="pump-a"><float value="0.02"/></define-basic-event>
          <define-basic-event name="pump-b"><float value="0.03"/></define-basic-event>
        </define-fault-tree>
      </opsa-mef>
    """)
public record FaultTreeParameters(
    @Doc("One or a list of Open-PSA MEF files.") @Nullable List<Path> file,
    @Doc("A model's XML, written in the study, in place of files or beside them.")
        @Nullable Node model,
    @Doc("The gate to analyse; needed if several are used by no other gate.") @Nullable Node top,
    @Doc("The value of <system-mission-time>, in hours.") @Default("8760") @AtLeast(0)
        double missionTime,
    @Doc(
            "Probabilities that replace the model's: a map from names, a CSV file, or one number for all.")
        @Nullable Node components) {

  /** The budget for listing minimal cut sets: how many, and how many names in them all. */
  private static final int MOST_SETS = 250_000;

  private static final int MOST_ENTRIES = 2_500_000;

  private static final int MOST_TOPS_SHOWN = 100;

  public FaultTreeParameters {
    if (model == null && (file == null || file.isEmpty())) {
      throw new InputException("the key 'file' is missing: name one or more Open-PSA MEF files");
    }
  }

  /** A tree's structure, and the name of its top gate. */
  public record Tree(String top, Structure structure) {}

  public Problem create(Warnings warnings) {
    Tree tree = read(warnings);
    Structure structure = tree.structure();
    String why = "the model has negations, and so no cut sets that tell whether it fails";
    if (structure.circuit().isCoherent()) {
      MinimalSets sets = structure.minimalSets().orElse(null);
      if (sets == null) {
        why = "the model's minimal cut sets cannot be found within the budget for listing them";
      } else if (sets.count() > MOST_SETS) {
        why =
            String.format(
                Locale.ROOT,
                "the model has "
                    + (sets.count() < 1e15 ? "%,.0f" : "%.3g")
                    + " minimal cut sets, and at most %,d are listed",
                sets.count(),
                MOST_SETS);
      } else if (sets.entries() > MOST_ENTRIES) {
        why =
            String.format(
                Locale.ROOT,
                "the model's minimal cut sets hold %,.0f names, and at most %,d are listed",
                sets.entries(),
                MOST_ENTRIES);
      } else {
        return new CutSetProblem(structure, new CutSets(sets.list(), structure.circuit().inputs()));
      }
    }
    return new TopEventProblem(structure, "top event " + tree.top(), why);
  }

  public Tree read(Warnings warnings) {
    MefModel definitions = MefReader.read(file == null ? List.of() : file, model);
    MefDefinition gate = topGate(definitions);
    CircuitBuilder builder = new CircuitBuilder();
    MefComponents found =
        new MefComponents(
            definitions,
            builder,
            new MefExpressions(definitions, missionTime, warnings),
            components,
            warnings);
    int formula = new MefFormulas(definitions, builder, found::formula, warnings).valueOf(gate);
    return new Tree(
        gate.id(),
        new Structure(
            found.names(), found.probabilities(), builder.build(formula, found.names().size())));
  }

  private MefDefinition topGate(MefModel definitions) {
    List<MefDefinition> tops = MefFormulas.topGates(definitions);
    if (top != null) {
      return definitions.named(
          top.text().strip(), top.place(), "gate", kind -> kind == MefDefinition.Kind.GATE);
    }
    if (tops.isEmpty()) {
      throw InputException.forKey(
          "file", "the model defines no gate; list the file with the fault tree too");
    }
    if (tops.size() > 1) {
      String names =
          tops.stream()
              .limit(MOST_TOPS_SHOWN)
              .map(MefDefinition::id)
              .collect(Collectors.joining(", "));
      throw InputException.forKey(
          "file",
          "the model has "
              + tops.size()
              + " top gates; choose one with 'top': "
              + names
              + (tops.size() > MOST_TOPS_SHOWN ? " and more" : ""));
    }
    return tops.get(0);
  }
}
