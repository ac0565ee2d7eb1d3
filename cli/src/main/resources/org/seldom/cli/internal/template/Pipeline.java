package example;

import java.util.Optional;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.input.AtLeast;
import org.seldom.input.Doc;
import org.seldom.input.Example;
import org.seldom.input.Probability;

/** The components are the study's keys. Event i: the gap stations from i on have all failed. */
@Doc("A pipeline whose flow stops where too many pumping stations in a row have failed.")
@Example("{stations: 20, failure: 10%, gap: 2}")
public record Pipeline(
    @Doc("The number of pumping stations.") @AtLeast(1) int stations,
    @Doc("The probability that a station has failed.") @Probability double failure,
    @Doc("How many failed stations in a row stop the flow.") @AtLeast(1) int gap)
    implements Problem {

  @Override
  public int eventCount() {
    return Math.max(0, stations - gap + 1);
  }

  @Override
  public Simulation newSimulation() {
    return (random, events) -> {
      int inARow = 0;
      for (int station = 0; station < stations; station++) {
        inARow = random.nextDouble() < failure ? inARow + 1 : 0;
        if (inARow >= gap) {
          events.add(station - gap + 1);
        }
      }
    };
  }

  @Override
  public Optional<EventProbabilities> eventProbabilities() {
    return Optional.of(EventProbabilities.equal(eventCount(), Math.pow(failure, gap)));
  }
}
