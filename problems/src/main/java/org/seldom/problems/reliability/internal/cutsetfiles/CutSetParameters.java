package org.seldom.problems.reliability.internal.cutsetfiles;

import java.util.List;
import java.util.Map;
import org.seldom.framework.problem.Problem;
import org.seldom.input.Doc;
import org.seldom.input.Example;
import org.seldom.input.Node;
import org.seldom.input.Warnings;
import org.seldom.problems.reliability.internal.cutsets.CutSetProblem;
import org.seldom.problems.reliability.internal.files.ComponentTable;

@Doc("A system of independent components. Event i is that all components of cut set i have failed.")
@Example(
    """
    components: {a: 0.1, b: 1/12, c: 5%}
    cut-sets: [[a, b], [b, c]]
    """)
public record CutSetParameters(
    @Doc("The probabilities of failing: a map from names, a CSV file, or one number for all.")
        Node components,
    @Doc("Lists of components, a file with a set a line, or a SCRAM report.") Node cutSets) {

  public Problem create(Warnings warnings) {
    Map<String, Double> table =
        ComponentTable.isOneNumber(components) ? null : ComponentTable.read(components, warnings);
    double common = table == null ? components.asProbability() : 0;
    CutSetList list = new CutSetList(table == null ? null : table.keySet());
    CutSetReader.read(cutSets, list, warnings);
    List<String> names = list.names();
    double[] probabilities =
        names.stream()
            .mapToDouble(name -> table == null ? common : table.getOrDefault(name, common))
            .toArray();
    return CutSetProblem.of(names, probabilities, list.finish(warnings));
  }
}
