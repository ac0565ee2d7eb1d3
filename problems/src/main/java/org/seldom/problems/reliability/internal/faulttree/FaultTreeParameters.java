package org.seldom.problems.reliability.internal.faulttree;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.Problem;
import org.seldom.input.AtLeast;
import org.seldom.input.Default;
import org.seldom.input.Doc;
import org.seldom.input.Example;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.input.Warnings;
import org.seldom.problems.reliability.internal.repair.RepairKeys;

@Doc(
    "Fault trees and event trees in the Open-PSA format. W > 0 is the top event or a sequence; W counts the failed minimal cut sets where they can be listed.")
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
        @Nullable Node components,
    @Doc("An event-tree sequence to quantify, or all.") @Nullable Node sequence,
    @Doc("The initiating event of the sequences, if the model has several.")
        @Nullable Node initiatingEvent,
    @Doc("A phase of an alignment; without it, the answer is the mean over the phases.")
        @Nullable Node phase,
    @Doc("Whether to average the probability from time 0 to mission-time.") @Default("false")
        boolean timeAverage,
    @Doc(RepairKeys.DOC) @Nullable Node repairable) {

  public FaultTreeParameters {
    if (model == null && (file == null || file.isEmpty())) {
      throw new InputException("the key 'file' is missing: name one or more Open-PSA MEF files");
    }
    if (top != null && (sequence != null || initiatingEvent != null)) {
      throw top.error(
          "ask either for a gate, with 'top', or for sequences; remove one of the keys");
    }
    if (timeAverage && missionTime == 0) {
      throw InputException.forKey(
          "mission-time", "0 leaves no time to average over; give the length of the mission");
    }
  }

  public Problem create(Warnings warnings) {
    return new FaultTreeCases(this, warnings).problem();
  }
}
