package example;

import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.input.*;
import org.seldom.input.AtLeast;
import org.seldom.input.Doc;
import org.seldom.input.Example;
import org.seldom.input.Probability;

/**
 * A black box: it gives only its events. Event i is that the gambler's stake ever reaches i + 2.
 */
@Doc("A gambler starts with one coin, and bets one at a time until ruin or a fortune.")
@Example("win: 0.3\nfortune: 20")
public record Ruin(
    @Doc("The chance of winning a bet.") @Probability double win,
    @Doc("The stake at which the gambler stops.") @AtLeast(2) int fortune)
    implements Problem {
  @Override
  public int eventCount() {
    return fortune - 1;
  }

  @Override
  public Simulation newSimulation() {
    return (random, events) -> {
      for (int stake = 1, highest = 1; stake > 0 && stake < fortune; ) {
        stake += random.nextDouble() < win ? 1 : -1;
        if (stake > highest) {
          events.add(highest++ - 1);
        }
      }
    };
  }
}
