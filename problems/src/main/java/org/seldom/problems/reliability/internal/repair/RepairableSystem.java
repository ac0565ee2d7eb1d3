package org.seldom.problems.reliability.internal.repair;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.process.ProcessState;
import org.seldom.framework.process.StochasticProcess;
import org.seldom.input.Names;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.samplers.Budget;
import org.seldom.samplers.internal.Lazy;

/**
 * A system whose components all work at time 0, and go on failing and being mended. Its one event
 * is that it is down.
 */
final class RepairableSystem implements StochasticProcess {
  /** The nominal nanoseconds for the diagram that guides the runs, and for a pass through it. */
  private static final double DIAGRAM_WORK = 1e9;

  private static final double MOST_PASS = 3e5;

  /** A guide needs every component to be able to fail, and none to be down most of the time. */
  private static final double LEAST_SHARE = 1e-30;

  private static final double MOST_SHARE = 0.5;

  final List<String> names;
  final Spell[] up;
  final Spell[] down;
  final int crews;
  final Redundancy redundancy;
  final boolean isMarkov;
  final Lazy<Optional<Danger>> danger;
  private final double missionTime;
  private final Lazy<Optional<Redundancy.Solved>> guide;

  RepairableSystem(
      List<String> names,
      Spell[] up,
      Spell[] down,
      int crews,
      double missionTime,
      Function<Chances, Redundancy> structure) {
    this.names = names;
    this.up = up;
    this.down = down;
    this.crews = crews;
    this.missionTime = missionTime;
    isMarkov = Stream.of(up, down).flatMap(Arrays::stream).allMatch(spell -> spell.law().isEmpty());
    Map<Spell, Double> means = new HashMap<>();
    Chances usual =
        Chances.of(
            IntStream.range(0, up.length)
                .mapToDouble(
                    i ->
                        Math.min(
                            MOST_SHARE,
                            Math.max(
                                LEAST_SHARE,
                                Math.min(
                                        means.computeIfAbsent(down[i], Spell::mean),
                                        Math.max(1, missionTime))
                                    / means.computeIfAbsent(up[i], Spell::mean))))
                .toArray());
    redundancy = structure.apply(usual);
    guide =
        new Lazy<>(
            () ->
                redundancy
                    .diagram()
                    .apply(Budget.of(DIAGRAM_WORK))
                    .filter(diagram -> diagram.cost() < MOST_PASS));
    danger = new Lazy<>(() -> guide.get().map(diagram -> new Danger(diagram, usual)));
  }

  @Override
  public ProcessState start() {
    return isMarkov ? new RepairState.Listed(this) : new RepairState(this);
  }

  @Override
  public int eventCount() {
    return 1;
  }

  @Override
  public Optional<String> whyUncounted() {
    return Optional.of("a repairable system is either up or down");
  }

  @Override
  public double horizon() {
    return missionTime;
  }

  @Override
  public double stepCost() {
    double drawn =
        (double) Stream.of(up).filter(spell -> spell.law().isPresent() && !spell.isFixed()).count();
    return 150
        + 3.0 * up.length
        + 150 * drawn
        + guide.get().map(Redundancy.Solved::cost).orElse(0.0) / Math.max(8, up.length / 2.0);
  }

  @Override
  public String eventName(int event) {
    return "the system is down";
  }

  @Override
  public String coordinateName(int component) {
    return names.get(component);
  }

  @Override
  public String transitionName(int component) {
    return "a change of " + Names.quote(names.get(component));
  }

  @Override
  public boolean namesCauses() {
    return true;
  }

  /**
   * With a crew for each, the components are independent, and each is down for its share of a
   * cycle, whatever its laws.
   */
  @Override
  public OptionalDouble longRunShare(Goal goal, Budget budget) {
    boolean independent =
        crews >= up.length
            && IntStream.range(0, up.length).allMatch(i -> !(up[i].isFixed() && down[i].isFixed()))
            && Stream.of(up, down).flatMap(Arrays::stream).distinct().allMatch(Spell::hasKnownMean);
    if (!independent || goal.contains(0) == goal.contains(1)) {
      return OptionalDouble.empty();
    }
    double[] ratios =
        IntStream.range(0, up.length)
            .mapToDouble(i -> Double.isInfinite(up[i].mean()) ? 0 : down[i].mean() / up[i].mean())
            .toArray();
    Chances shares =
        new Chances(
            Arrays.stream(ratios).map(ratio -> 1 / (1 + 1 / ratio)).toArray(),
            Arrays.stream(ratios).map(ratio -> 1 / (1 + ratio)).toArray());
    return guide.get().or(() -> redundancy.diagram().apply(budget)).stream()
        .mapToDouble(diagram -> diagram.probability().applyAsDouble(shares, goal.contains(1)))
        .filter(share -> share > 1e-280)
        .findAny();
  }
}
