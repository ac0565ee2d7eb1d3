package org.seldom.problems.reliability.internal.network;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.TailoredEstimators;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.ComponentRanking;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.problem.Solver;
import org.seldom.input.Warnings;
import org.seldom.problems.reliability.internal.collections.Preparation;
import org.seldom.problems.reliability.internal.components.ComponentInputs;
import org.seldom.problems.reliability.internal.components.Failures;
import org.seldom.problems.reliability.internal.components.Importances;
import org.seldom.problems.reliability.internal.components.SampledImportances;
import org.seldom.problems.reliability.internal.cutsets.CutSetProblem;
import org.seldom.problems.reliability.internal.graph.Connectivity;
import org.seldom.problems.reliability.internal.graph.Frontier;
import org.seldom.problems.reliability.internal.graph.Network;
import org.seldom.problems.reliability.internal.graph.NetworkCuts;
import org.seldom.problems.reliability.internal.graph.ReducedNetwork;
import org.seldom.problems.reliability.internal.graph.SmallestCut;
import org.seldom.problems.reliability.internal.skeleton.SkeletonSampling;
import org.seldom.problems.reliability.internal.skeleton.SkeletonSearch;
import org.seldom.problems.reliability.internal.system.CutSetCensus;
import org.seldom.problems.reliability.internal.system.SystemSolver;
import org.seldom.samplers.Budget;
import org.seldom.samplers.internal.Lazy;

/** A network whose failure is its only event. {@link CountedNetwork} adds the minimal cut sets. */
public final class NetworkProblem implements Problem, TailoredEstimators, CutSetCensus.Source {
  private static final int MOST_SOLVED_AGAIN = 32;
  private static final long CENSUS_STATES = 5_000_000;

  private final Network network;
  private final List<String> names;
  private final ReducedNetwork reduction;
  private final Network reduced;
  private final Failures failures;
  private final Lazy<Integer> smallestCut;
  private final Lazy<Integer> smallestReducedCut;
  private final Lazy<Costs> costs;
  private final boolean alwaysDown;
  private final boolean everDown;
  private final Preparation<SkeletonSampling> sampling;

  public NetworkProblem(Network network, List<String> names) {
    this.network = network;
    this.names = names;
    reduction = new ReducedNetwork(network);
    reduced = reduction.network();
    failures = new Failures(reduced.chances.toArray());
    smallestCut = new Lazy<>(() -> SmallestCut.size(network));
    smallestReducedCut = new Lazy<>(() -> SmallestCut.size(reduced));
    costs = new Lazy<>(this::countCosts);
    sampling =
        new Preparation<>(
            budget ->
                new SkeletonSampling(reduced, failures, SkeletonSearch.grow(reduced, budget)));
    alwaysDown = network.isDownWithout(link -> network.chances.works(link) == 0);
    everDown = network.isDownWithout(link -> network.chances.fails(link) > 0);
  }

  /** The problem of a network and its links' names, with the cut sets if they can be listed. */
  public static Problem of(Network network, List<String> names) {
    NetworkProblem whole = new NetworkProblem(network, names);
    return NetworkCuts.list(network)
        .<Problem>map(
            cuts ->
                new CountedNetwork(network, whole, CutSetProblem.of(names, network.chances, cuts)))
        .orElse(whole);
  }

  @Override
  public int eventCount() {
    return 1;
  }

  @Override
  public Simulation newSimulation() {
    return new NetworkRuns(reduced, failures, smallestReducedCut.get());
  }

  @Override
  public Optional<BinaryInputs> binaryInputs() {
    return Optional.of(new Links());
  }

  @Override
  public Optional<Solver> solver() {
    return Optional.of(
        new SystemSolver(
            (goal, budget) ->
                solve(goal, budget)
                    .orElseThrow(
                        () ->
                            new NotApplicableException(
                                "this network is too wide to solve exactly with that effort; use auto")),
            this::solveLog,
            SystemSolver.OTHER));
  }

  double solveLog(Goal goal, Budget budget) {
    if (goal.settledFrom() == 0) {
      return goal.contains(0) ? 0 : Double.NEGATIVE_INFINITY;
    }
    return Frontier.diagram(network, Math.min(CENSUS_STATES, budget.left() / 100), budget)
        .orElseThrow(
            () -> new NotApplicableException("this network is too wide for them; use auto"))
        .logProbability(network.chances.logs(), !goal.contains(0));
  }

  /** The probability of a goal that asks only whether the network is down, if the budget allows. */
  OptionalDouble solve(Goal goal, Budget budget) {
    return goal.settledFrom() == 0
        ? OptionalDouble.of(goal.contains(0) ? 1 : 0)
        : Frontier.probability(reduced, !goal.contains(0), budget);
  }

  @Override
  public Optional<ComponentRanking> componentRanking() {
    return Optional.of(
        (random, mayGoOn, warnings) ->
            Frontier.importances(reduced, Budget.whilst(mayGoOn))
                .map(exact -> reduction.expand(exact).ranked(names, network.chances, exactRatios()))
                .orElseGet(
                    () -> ranked(sampleImportances(random, Budget.whilst(mayGoOn), warnings))));
  }

  /** Solves the network again for the first few components whose worths need it. */
  private Importances.Ratios exactRatios() {
    int[] left = {MOST_SOLVED_AGAIN};
    Lazy<Double> failure = new Lazy<>(() -> failure(network));
    return (component, failed, difference) ->
        left[0]-- > 0
            ? failure(network.with(network.chances.given(component, failed))) / failure.get()
            : difference;
  }

  private static double failure(Network narrow) {
    return Frontier.probability(
            new ReducedNetwork(narrow).network(), true, Budget.of(Double.MAX_VALUE))
        .orElseThrow();
  }

  @Override
  public Optional<CutSetCensus> census(int likeliest, Budget budget) {
    return NetworkCuts.minimalSets(network, CENSUS_STATES, budget)
        .map(sets -> CutSetCensus.of(sets, names, network.chances, likeliest));
  }

  /** The ranking of the links, given the measures of those of the reduced network. */
  public List<ComponentRanking.Component> ranked(Importances ofReduced) {
    return reduction
        .expand(ofReduced)
        .ranked(names, network.chances, Importances.Ratios.DIFFERENCES);
  }

  /** The measures of the reduced network's links, from its failed states. */
  public Importances sampleImportances(RandomGenerator random, Budget budget, Warnings warnings) {
    SkeletonSampling skeletons = reduced.nodesCanFail() ? null : sampling.get(budget);
    Connectivity connectivity = new Connectivity(reduced);
    SampledImportances.FailedStates plain =
        (stream, failed) -> {
          failures.drawRun(stream, failed);
          return connectivity.terminalGroups(failed) > 1 ? 1 : 0;
        };
    double pass = Connectivity.passCost(reduced);
    SampledImportances sampled = new SampledImportances(reduced.chances, connectivity, true);
    return skeletons != null && skeletons.bound() < 1
        ? sampled.estimate(
            skeletons.newDraws(), skeletons.runCost(), 2 * pass, random, budget, warnings)
        : sampled.estimate(plain, failures.runCost() + pass, 2 * pass, random, budget, warnings);
  }

  @Override
  public Map<String, Estimator> tailoredEstimators() {
    return Map.of("skeleton", this::bindSkeletons);
  }

  private Plan bindSkeletons(Model model, Pilot pilot) {
    if (!model.goal().asksOnlyWhetherAny()) {
      throw new NotApplicableException(
          "skeleton tells only whether the network fails, as W > 0 and W = 0 ask; use auto");
    }
    if (reduced.nodesCanFail()) {
      throw new NotApplicableException(
          "skeleton takes only networks whose nodes never fail; use auto");
    }
    SkeletonSampling skeletons = sampling.get(pilot.budget(Double.POSITIVE_INFINITY));
    if (!skeletons.isUseful()) {
      throw new NotApplicableException(
          "skeleton found no useful bound on this network's failure, as when that is not rare; use auto");
    }
    return model.goal().contains(0) ? Plans.complement(skeletons.plan()) : skeletons.plan();
  }

  @Override
  public Optional<Costs> costs() {
    return Optional.of(costs.get());
  }

  private Costs countCosts() {
    NetworkRuns.Trial trial = NetworkRuns.tryOut(reduced, failures, smallestReducedCut.get());
    return new Costs(trial.run(), trial.run(), Connectivity.passCost(network), trial.batchRun());
  }

  @Override
  public int fewestEvents() {
    return alwaysDown ? 1 : 0;
  }

  @Override
  public int mostEvents() {
    return everDown ? 1 : 0;
  }

  @Override
  public Optional<String> whyUncounted() {
    return Optional.of(
        String.format(
            Locale.ROOT,
            "the network's minimal cut sets cannot be listed within the budget (%,d sets, or fewer in a large network)",
            NetworkCuts.MOST_CUTS));
  }

  @Override
  public String eventName(int event) {
    return "the network's failure";
  }

  private final class Links extends ComponentInputs {
    Links() {
      super(network.chances, true);
    }

    @Override
    public InputSimulation newSimulation() {
      return new Connectivity(network);
    }

    /** It takes one link less than there are terminals to join them. */
    @Override
    public int fewestEvents(int sum) {
      return network.components() - sum < network.terminals.length - 1 ? 1 : 0;
    }

    @Override
    public int mostEvents(int sum) {
      return sum < smallestCut.get() ? 0 : 1;
    }
  }
}
