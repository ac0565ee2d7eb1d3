package org.seldom.problems.reliability.internal.diagram;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.seldom.problems.reliability.internal.circuit.Circuit;
import org.seldom.problems.reliability.internal.components.Chances;

/**
 * Makes a circuit's own diagram on demand. It remembers its tries, so that none is repeated, yet
 * what it gives depends on the budget alone.
 */
public final class Diagrams {
  /** What one order gave, with the steps that it took or that were too few. */
  private record Tried(Optional<Diagram> diagram, long steps) {}

  private final Circuit circuit;
  private final Chances chances;
  private final Map<InputOrder, Tried> tries = new EnumMap<>(InputOrder.class);

  public Diagrams(Circuit circuit, Chances chances) {
    this.circuit = circuit;
    this.chances = chances;
  }

  /** The diagram, if it can be made in so many steps. */
  public synchronized Optional<Diagram> within(long mostSteps) {
    // Two orders get a short try, for the circuits that they suit, before the one that is best most
    // often.
    for (InputOrder order : InputOrder.values()) {
      long share = order == InputOrder.LARGEST_FIRST ? mostSteps / 4 * 3 : mostSteps / 8;
      Tried tried = tries.get(order);
      if (tried == null || (tried.diagram.isEmpty() && tried.steps < share)) {
        DiagramBuilder builder = new DiagramBuilder(circuit, chances, order, 0, share);
        Optional<Diagram> made = builder.build();
        tried = new Tried(made, made.isPresent() ? builder.steps() : share);
        tries.put(order, tried);
      }
      if (tried.diagram.isPresent() && tried.steps <= share) {
        return tried.diagram;
      }
    }
    return Optional.empty();
  }
}
