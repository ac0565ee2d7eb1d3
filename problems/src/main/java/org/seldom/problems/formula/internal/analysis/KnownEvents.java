package org.seldom.problems.formula.internal.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.Goal;
import org.seldom.problems.formula.internal.model.Run;
import org.seldom.samplers.PoissonBinomial;

/** Events that are each a set of independent regions, and so can be weighed and forced exactly. */
public final class KnownEvents {
  /** Below this a probability may be an artefact of underflow, or of the laws' reach. */
  private static final double LEAST = 1e-300;

  /** Nearer to 1 than this, a probability has lost too many digits of its complement. */
  private static final double NEAREST_TO_ONE = 1e-9;

  private final Region[][] regions;
  private final double[] probabilities;
  private final double[] complements;

  KnownEvents(List<List<Region>> events) {
    regions = events.stream().map(event -> event.toArray(new Region[0])).toArray(Region[][]::new);
    probabilities = new double[regions.length];
    complements = new double[regions.length];
    for (int event = 0; event < regions.length; event++) {
      probabilities[event] = 1;
      for (Region region : regions[event]) {
        complements[event] += probabilities[event] * region.complement().probability();
        probabilities[event] *= region.probability();
      }
    }
  }

  /** An event that is possible, or can fail, but with too small a probability to compute with. */
  public OptionalInt beyondReach() {
    return IntStream.range(0, regions.length)
        .filter(
            event -> isOpen(event) && Math.min(probabilities[event], complements[event]) < LEAST)
        .findFirst();
  }

  private boolean isOpen(int event) {
    return regions[event].length > 0 && regions[event][0].cuts().length > 0;
  }

  /** The probabilities, unless a double cannot hold one well enough to claim it. */
  public Optional<EventProbabilities> probabilities() {
    return IntStream.range(0, regions.length)
            .anyMatch(
                event ->
                    isOpen(event)
                        && (probabilities[event] < LEAST || complements[event] < NEAREST_TO_ONE))
        ? Optional.empty()
        : Optional.of(EventProbabilities.of(probabilities));
  }

  /** Whether no two events share a normal, or depend on correlated ones. */
  public boolean areIndependent() {
    Map<Integer, Integer> owners = new HashMap<>();
    for (int event = 0; event < regions.length; event++) {
      for (Region region : regions[event]) {
        for (Form form : List.of(region.axis(), region.push())) {
          for (int slot : form.slots()) {
            Integer owner = owners.put(slot, event);
            if (owner != null && owner != event) {
              return false;
            }
          }
        }
      }
    }
    return true;
  }

  /** The probability of a goal without weights, for events that are independent. */
  public double solve(Goal goal) {
    if (regions.length == 1) {
      return (goal.contains(0) ? complements[0] : 0) + (goal.contains(1) ? probabilities[0] : 0);
    }
    PoissonBinomial law = PoissonBinomial.of(probabilities);
    return Math.min(
        1,
        IntStream.rangeClosed(0, regions.length)
            .filter(goal::contains)
            .mapToDouble(law::probability)
            .sum());
  }

  /**
   * Redraws each of an event's axes inside its region, and keeps all that is independent of them.
   */
  public void force(int event, RandomGenerator random, Run run) {
    for (Region region : regions[event]) {
      double change = region.draw(random);
      Form axis = region.axis();
      for (int i = 0; i < axis.slots().length; i++) {
        change -= axis.factors()[i] * run.normal(axis.slots()[i]);
      }
      Form push = region.push();
      for (int i = 0; i < push.slots().length; i++) {
        run.move(push.slots()[i], change * push.factors()[i]);
      }
    }
    run.update();
  }
}
