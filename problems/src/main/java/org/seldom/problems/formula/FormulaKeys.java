package org.seldom.problems.formula;

import com.google.inject.Inject;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.CallLog;
import org.seldom.framework.Interrupter;
import org.seldom.framework.Programs;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.ProblemFactory;
import org.seldom.input.Doc;
import org.seldom.input.Example;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.input.Warnings;
import org.seldom.problems.formula.internal.model.Formulas;
import org.seldom.problems.formula.internal.program.ProgramKeys;
import org.seldom.problems.formula.internal.program.ProgramProblem;

@Doc(
    "Random variables and conditions on them, written as formulas. Event i is that condition i holds.")
@Example(
    """
    variables:
      strength: {law: lognormal, mean: 300, sd: 30}
      load: {law: gumbel, mean: 180, sd: 25}
    events: [load > strength]
    """)
record FormulaKeys(
    @Doc(
            "Each variable's law and parameters, such as x: {law: normal, mean: 0, sd: 1}. With 'count' it is a vector; 'min' and 'max' truncate it. 'seldom list laws' and 'seldom list functions' give the words.")
        Node variables,
    @Doc("Named numbers, lists or columns of files.") @Nullable Node constants,
    @Doc(
            "Correlations of the normals behind the variables: pairs such as [[a, b, 0.5]], or a matrix.")
        @Nullable Node correlation,
    @Doc("What the numbers under correlation are: normal, pearson, spearman or kendall.")
        @Nullable Node correlationKind,
    @Doc("Another program, whose outputs the formulas may use. It needs --allow-programs.")
        @Nullable ProgramKeys program,
    @Doc("Named formulas, which may use earlier ones.") @Nullable Node let,
    @Doc("Conditions, such as load > strength. One on vectors is an event for each element.")
        @Nullable Node events) {

  /** Makes the problem, with the services that a program needs. */
  static final class Factory implements ProblemFactory<FormulaKeys> {
    private final Programs programs;
    private final CallLog log;
    private final Interrupter interrupter;

    @Inject
    Factory(Programs programs, CallLog log, Interrupter interrupter) {
      this.programs = programs;
      this.log = log;
      this.interrupter = interrupter;
    }

    @Override
    public Problem create(FormulaKeys keys, Warnings warnings) {
      Formulas formulas = keys.read(warnings);
      return keys.program == null
          ? new FormulaProblem(formulas, warnings)
          : new ProgramProblem(formulas, keys.program, programs, log, interrupter);
    }
  }

  Formulas read(Warnings warnings) {
    Formulas formulas =
        Formulas.read(
            variables,
            constants,
            correlation,
            correlationKind,
            let,
            events,
            program == null ? List.of() : program.inputs().oneOrMore(),
            program == null ? List.of() : program.outputs().oneOrMore(),
            warnings);
    if (formulas.events().isEmpty()) {
      if (formulas.lets().isEmpty()) {
        throw InputException.forKey(
            "events", "there are none; list conditions, as in events: [load > strength]");
      }
      warnings.add("there are no 'events', so W and T are always 0");
    }
    return formulas;
  }
}
