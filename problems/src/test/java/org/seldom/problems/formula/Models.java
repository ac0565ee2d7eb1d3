package org.seldom.problems.formula;

import java.nio.file.Path;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.QuantitySimulation;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.input.Parameters;
import org.seldom.input.Warnings;

/** Makes formula problems from YAML, and runs them on chosen normals. */
final class Models {
  private Models() {}

  static Problem model(String yaml) {
    return model(yaml, Path.of("."), warning -> {});
  }

  static Problem model(String yaml, Path folder, Warnings warnings) {
    Node keys = Node.parse(yaml, "study", folder);
    try {
      return new FormulaProblem(
          Parameters.read(FormulaKeys.class, keys, warnings).read(warnings), warnings);
    } catch (InputException e) {
      throw e.locatedIn(keys);
    }
  }

  /** A stream that gives these normals, and fails if asked for anything else. */
  static RandomGenerator normals(double... values) {
    return new RandomGenerator() {
      private int next;

      @Override
      public long nextLong() {
        throw new AssertionError("only normals may be drawn");
      }

      @Override
      public double nextGaussian() {
        return values[next++];
      }
    };
  }

  static double[] margins(Problem problem, double... normals) {
    double[] margins = new double[problem.eventCount()];
    ((MarginSimulation) problem.newSimulation()).margins(normals(normals), margins);
    return margins;
  }

  static double quantity(Problem problem, String name, double... normals) {
    return ((QuantitySimulation) problem.newSimulation())
        .quantity(problem.quantities().indexOf(name), normals(normals));
  }
}
