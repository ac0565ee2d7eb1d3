package org.seldom.problems.formula;

import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.Problem;
import org.seldom.input.Doc;
import org.seldom.input.Example;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.input.Warnings;
import org.seldom.problems.formula.internal.model.Formulas;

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
    @Doc("Named formulas, which may use earlier ones.") @Nullable Node let,
    @Doc("Conditions, such as load > strength. One on vectors is an event for each element.")
        @Nullable Node events) {

  Problem toProblem(Warnings warnings) {
    Formulas formulas =
        Formulas.read(variables, constants, correlation, correlationKind, let, events, warnings);
    if (formulas.events().isEmpty()) {
      if (formulas.lets().isEmpty()) {
        throw InputException.forKey(
            "events", "there are none; list conditions, as in events: [load > strength]");
      }
      warnings.add("there are no 'events', so W and T are always 0");
    }
    return new FormulaProblem(formulas, warnings);
  }
}
