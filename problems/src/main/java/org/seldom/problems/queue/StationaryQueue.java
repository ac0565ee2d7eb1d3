package org.seldom.problems.queue;

import java.util.Arrays;
import java.util.Optional;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.input.AtLeast;
import org.seldom.input.AtMost;
import org.seldom.input.Doc;
import org.seldom.input.Example;
import org.seldom.input.InputException;
import org.seldom.input.Numbers;
import org.seldom.input.Positive;

@Doc(
    "A stationary M/M/1 queue. Event i is that successive customer i is in the system longer than the threshold.")
@Example("{arrival-rate: 0.5, service-rate: 1, customers: 20, threshold: 8}")
record StationaryQueue(
    @Doc("Arrivals per unit of time; below the service rate.") @Positive double arrivalRate,
    @Doc("Services per unit of busy time.") @Positive double serviceRate,
    @Doc("The number of successive customers.") @AtLeast(1) @AtMost(1_000_000) int customers,
    @Doc("The time in the system, waiting and in service, to exceed.") @AtLeast(0) double threshold)
    implements Problem {

  /** Customers after so many are drawn freely, which keeps the law of S affordable. */
  private static final int MOST_INPUTS = 100_000;

  StationaryQueue {
    if (arrivalRate >= serviceRate) {
      throw InputException.forKey(
          "arrival-rate",
          Numbers.format(arrivalRate)
              + " makes the queue unstable, with no stationary state; use a rate below the service-rate, "
              + Numbers.format(serviceRate));
    }
  }

  /** The probability that a service outlasts the gap between two arrivals. */
  double inputProbability() {
    double load = arrivalRate / serviceRate;
    return load / (1 + load);
  }

  int inputCount() {
    return Math.min(customers, MOST_INPUTS);
  }

  @Override
  public int eventCount() {
    return customers;
  }

  @Override
  public QueueSimulation newSimulation() {
    return new QueueSimulation(this);
  }

  @Override
  public Optional<EventProbabilities> eventProbabilities() {
    double longStay = StrictMath.exp((arrivalRate - serviceRate) * threshold);
    return Optional.of(EventProbabilities.equal(customers, Math.max(Double.MIN_VALUE, longStay)));
  }

  @Override
  public Optional<BinaryInputs> binaryInputs() {
    return Optional.of(
        new BinaryInputs() {
          @Override
          public double[] probabilities() {
            double[] probabilities = new double[inputCount()];
            Arrays.fill(probabilities, inputProbability());
            return probabilities;
          }

          @Override
          public InputSimulation newSimulation() {
            return new QueueSimulation(StationaryQueue.this);
          }
        });
  }

  @Override
  public Optional<Costs> costs() {
    // A probe's extra work is gone once the idle time on either side adds up to it.
    double gap = serviceRate - arrivalRate;
    double drained =
        Math.min(customers, 2 * arrivalRate * (threshold + 1 / gap) * serviceRate / gap);
    double run = 5 + 8.5 * customers;
    return Optional.of(new Costs(run, 40 + drained, 1.3 * run, run));
  }

  @Override
  public int fewestEvents() {
    return threshold == 0 ? customers : 0;
  }

  @Override
  public String eventName(int event) {
    return "customer " + (event + 1);
  }
}
