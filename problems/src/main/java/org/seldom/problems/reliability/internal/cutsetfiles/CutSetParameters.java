package org.seldom.problems.reliability.internal.cutsetfiles;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.Problem;
import org.seldom.input.AtLeast;
import org.seldom.input.Chance;
import org.seldom.input.Doc;
import org.seldom.input.Example;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.input.Warnings;
import org.seldom.problems.reliability.internal.circuit.Circuit;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.cutsets.CutSetProblem;
import org.seldom.problems.reliability.internal.files.ComponentTable;
import org.seldom.problems.reliability.internal.repair.Redundancy;
import org.seldom.problems.reliability.internal.repair.RepairKeys;
import org.seldom.problems.reliability.internal.system.Structure;

@Doc("A system of independent components. Event i is that all components of cut set i have failed.")
@Example(
    """
    components: {a: 0.1, b: 1/12, c: 5%}
    cut-sets: [[a, b], [b, c]]
    """)
public record CutSetParameters(
    @Doc("The probabilities of failing: a map from names, a CSV file, or one number for all.")
        @Nullable Node components,
    @Doc("Lists of components, a file with a set a line, or a SCRAM report.") Node cutSets,
    @Doc(RepairKeys.DOC) @Nullable Node repairable,
    @Doc(RepairKeys.MISSION_DOC) @AtLeast(0) @Nullable Double missionTime) {

  public Problem create(Warnings warnings) {
    if (repairable != null) {
      return inTime(new RepairKeys(repairable, warnings), warnings);
    }
    RepairKeys.refuseMission(missionTime);
    if (components == null) {
      throw new InputException(
          "the key 'components' is missing; give their probabilities of failing, or their rates under 'repairable'");
    }
    Map<String, Chance> table =
        ComponentTable.isOneNumber(components) ? null : ComponentTable.read(components, warnings);
    Chance common = table == null ? components.asChance() : Chance.of(0);
    CutSetList list = new CutSetList(table == null ? null : table.keySet());
    Optional<StatedFigure> stated = CutSetReader.read(cutSets, list, warnings);
    List<String> names = list.names();
    Chances chances =
        Chances.of(
            names.stream()
                .map(name -> table == null ? common : table.getOrDefault(name, common))
                .toList());
    Problem problem = CutSetProblem.of(names, chances, list.finish(warnings));
    stated.ifPresent(figure -> figure.check(problem, warnings));
    return problem;
  }

  private Problem inTime(RepairKeys repairs, Warnings warnings) {
    repairs.ignore(components);
    CutSetList list = new CutSetList(null);
    Optional<StatedFigure> unused = CutSetReader.read(cutSets, list, warnings);
    Circuit circuit = list.finish(warnings).index().toCircuit();
    return repairs.problem(
        list.names(),
        chances -> Redundancy.of(new Structure(list.names(), chances, circuit)),
        RepairKeys.OwnRates.NONE,
        missionTime);
  }
}
