package org.seldom.problems.gaussian;

import java.util.Optional;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.Problem;
import org.seldom.input.AtLeast;
import org.seldom.input.AtMost;
import org.seldom.input.Doc;
import org.seldom.input.Example;
import org.seldom.samplers.Normals;

@Doc("A walk of standard normal steps. Event i is |Z1 + … + Zi| > c √i.")
@Example("{steps: 20, threshold: 2}")
record PartialSums(
    @Doc("The number of steps.") @AtLeast(1) @AtMost(1_000_000) int steps,
    @Doc("The bound c, in standard deviations of the sum.") @AtLeast(0) double threshold)
    implements Problem {

  @Override
  public int eventCount() {
    return steps;
  }

  @Override
  public NormalWalk newSimulation() {
    return new NormalWalk(steps, threshold);
  }

  @Override
  public Optional<EventProbabilities> eventProbabilities() {
    return Optional.of(
        EventProbabilities.equal(
            steps, Math.max(Double.MIN_VALUE, 2 * Normals.survival(threshold))));
  }

  @Override
  public Optional<BinaryInputs> binaryInputs() {
    return Optional.of(new Signs(steps, this::newSimulation));
  }

  @Override
  public Optional<Costs> costs() {
    double run = 5 + 3.0 * steps;
    return Optional.of(new Costs(run, 15 + 0.85 * steps, 5 + 4.2 * steps, run));
  }

  @Override
  public int fewestEvents() {
    return threshold == 0 ? steps : 0;
  }

  @Override
  public String eventName(int event) {
    return "step " + (event + 1);
  }
}
