package org.seldom.samplers.population;

import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.seldom.samplers.states.StateSpace;

/**
 * A set of states that plain draws may never hit: those whose level is above 0.
 *
 * @param levels ways to say how near a state is, by name and the sharpest first. Each gives every
 *     thread its own
 * @param runCost the nominal nanoseconds of drawing or moving a state and taking its level
 */
public record RareSet<S>(
    StateSpace<S> space, Map<String, Supplier<Level<S>>> levels, double runCost) {
  /** The name of the sharpest level. */
  public String levelName() {
    return levels.keySet().iterator().next();
  }

  /** The sharpest level, for one thread. */
  public Level<S> newLevel() {
    return levels.values().iterator().next().get();
  }

  /** The same set, with only one of its levels. */
  RareSet<S> by(String level) {
    return new RareSet<>(space, Map.of(level, Objects.requireNonNull(levels.get(level))), runCost);
  }
}
