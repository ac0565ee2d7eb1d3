package org.seldom.problems.reliability.internal.diagram;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.seldom.problems.reliability.internal.circuit.Circuit;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.samplers.Budget;

/**
 * Makes a circuit's own diagram on demand, by a race among the orders of its inputs. Each gets the
 * same steps in turn, and those that have finished the fewest gates drop out. The race goes on from
 * call to call, yet what it gives depends on the budget alone.
 */
public final class Diagrams {
  /** Nominal nanoseconds for a step. */
  public static final double STEP_COST = 100;

  private static final long FIRST_TURN = 16_000;

  /** Past these steps each, the field is cut to three, two and one. */
  private static final long[] CUTS = {100_000, 500_000, 3_000_000};

  /** The steps for an order that comes back because the others ran out of memory. */
  private static final long SECOND_CHANCE = 3_000_000;

  private record Entrant(InputOrder order, DiagramBuilder builder, long mostSteps) {}

  private final Circuit circuit;
  private final Chances chances;
  private final Deque<InputOrder> unstarted = new ArrayDeque<>();
  private final Deque<InputOrder> dropped = new ArrayDeque<>();
  private final List<Entrant> field = new ArrayList<>();
  private long turn;
  private int next;
  private long spent;
  private @Nullable Diagram made;

  public Diagrams(Circuit circuit, Chances chances) {
    this.circuit = circuit;
    this.chances = chances;
    // A large circuit takes a step or more for each argument, in any order.
    turn = Math.max(FIRST_TURN, 2 * (long) circuit.cost());
    unstarted.addAll(InputOrder.suiting(circuit));
  }

  /** The diagram, if it can be made in about so many steps. */
  public Optional<Diagram> within(long mostSteps) {
    return within(mostSteps, Budget.of(0));
  }

  /** The same, unless the budget's time is up before. */
  public synchronized Optional<Diagram> within(long mostSteps, Budget budget) {
    while (made == null && spent < mostSteps && budget.mayGoOn() && callNext()) {
      Entrant entrant = field.get(next);
      long before = entrant.builder.steps();
      made = entrant.builder.advance(Math.min(turn, entrant.mostSteps), budget).orElse(null);
      if (made != null) {
        field.clear();
        break;
      }
      spent += entrant.builder.steps() - before;
      if (entrant.builder.isOutOfMemory() || entrant.builder.steps() >= entrant.mostSteps) {
        field.remove(next);
      } else if (entrant.builder.steps() >= turn) {
        next++;
      }
    }
    return Optional.ofNullable(spent < mostSteps ? made : null);
  }

  /** Makes {@link #next} the place of the entrant whose turn it is; false if none is left. */
  private boolean callNext() {
    if (next < field.size()) {
      return true;
    }
    if (!unstarted.isEmpty()) {
      return enter(unstarted.remove(), Long.MAX_VALUE);
    }
    if (field.isEmpty()) {
      return !dropped.isEmpty() && enter(dropped.pop(), SECOND_CHANCE);
    }
    field.sort(Comparator.comparingInt(entrant -> -entrant.builder.gatesDone()));
    for (int cut = 0; cut < CUTS.length; cut++) {
      while (turn >= CUTS[cut] && field.size() > CUTS.length - cut) {
        dropped.push(field.remove(field.size() - 1).order);
      }
    }
    turn += turn / 2;
    next = 0;
    return true;
  }

  private boolean enter(InputOrder order, long mostSteps) {
    return field.add(new Entrant(order, new DiagramBuilder(circuit, chances, order, 0), mostSteps));
  }
}
