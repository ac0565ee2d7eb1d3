package example;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.MarginSimulation;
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
    // Each simulation has its own scratch memory.
    double[] strengths = new double[stations];
    double[] own = new double[eventCount()];
    return new MarginSimulation() {
      @Override
      public void simulate(RandomGenerator random, Events events) {
        margins(random, own);
        for (int event = 0; event < own.length; event++) {
          if (own[event] > 0) {
            events.add(event);
          }
        }
      }

      /** A margin is above 0 if its event occurs. Seldom follows margins into far tails. */
      @Override
      public void margins(RandomGenerator random, double[] margins) {
        for (int station = 0; station < stations; station++) {
          strengths[station] = random.nextDouble(); // the station fails if this is below `failure`
        }
        for (int event = 0; event < eventCount(); event++) {
          double strongest = 0;
          for (int station = event; station < event + gap; station++) {
            strongest = Math.max(strongest, strengths[station]);
          }
          margins[event] = failure - strongest;
        }
      }
    };
  }

  @Override
  public Optional<EventProbabilities> eventProbabilities() {
    return Optional.of(EventProbabilities.equal(eventCount(), Math.pow(failure, gap)));
  }
}
