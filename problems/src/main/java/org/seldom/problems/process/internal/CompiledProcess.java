package org.seldom.problems.process.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.process.ProcessState;
import org.seldom.framework.process.StochasticProcess;
import org.seldom.problems.formula.internal.code.Program;
import org.seldom.problems.formula.internal.model.Formulas;
import org.seldom.samplers.RandomStream;
import org.seldom.samplers.internal.Lazy;

/**
 * A {@link ProcessModel} as a problem. Plain runs and saved states are compiled apart, each when
 * first needed.
 */
public final class CompiledProcess implements StochasticProcess {
  /** The cost of a run is measured on about this many transitions. */
  private static final int COUNTED_STEPS = 20_000;

  private final ProcessModel model;
  private final List<Object> abilities;
  private final Map<String, String> labels;
  private final List<Problem> otherCases;
  private final Lazy<MachineState> plain;
  private final Lazy<MachineState> plainWithMargins;
  private final Lazy<MachineState> saved;
  private final Lazy<Program> quantities;
  private final Lazy<Costs> costs = new Lazy<>(this::countCosts);

  public CompiledProcess(ProcessModel model) {
    this(model, List.of(), Map.of(), List.of());
  }

  /** The same for a front end that has further abilities and cases. */
  public CompiledProcess(
      ProcessModel model,
      List<Object> abilities,
      Map<String, String> labels,
      List<Problem> otherCases) {
    this.model = model;
    this.abilities = abilities;
    this.labels = labels;
    this.otherCases = otherCases;
    plain = new Lazy<>(() -> first(new Machine(model, condition -> condition, null), false));
    Lazy<Machine> withMargins =
        new Lazy<>(
            () ->
                new Machine(
                    model, new Distances(model, plain.get())::marginOf, plain.get().machine));
    plainWithMargins = new Lazy<>(() -> first(withMargins.get(), false));
    saved = new Lazy<>(() -> first(withMargins.get(), true));
    quantities =
        new Lazy<>(
            () ->
                new Program(
                    model.timeInput() + 1,
                    model.quantities().stream().map(Formulas.Named::term).toList(),
                    false));
  }

  private MachineState first(Machine machine, boolean redraws) {
    if (machine.table.isPresent()) {
      return new TabledState(this, machine, machine.table.get());
    }
    return machine.isMarkov
        ? new ChainState(this, machine)
        : new MachineState(this, machine, redraws);
  }

  @Override
  public ProcessState start() {
    return saved.get().copy();
  }

  @Override
  public int eventCount() {
    return model.events().size();
  }

  @Override
  public double horizon() {
    return model.horizon();
  }

  @Override
  public boolean isDiscrete() {
    return model.isDiscrete();
  }

  @Override
  public double stepCost() {
    Machine machine = plain.get().machine;
    return 20
        + machine.cost()
        + 0.05 * machine.first.length
        + 3 * Math.log(1.0 + machine.rateCount)
        + 20.0 * model.variables().size()
        + 25.0 * Math.min(1, machine.clockCount)
        + 100.0
            * (double)
                model.transitions().stream()
                    .filter(one -> one.kind() == Transition.Kind.DRAWN)
                    .count();
  }

  @Override
  public Optional<Costs> costs() {
    return Optional.of(costs.get());
  }

  /** On a fixed stream, as it is a property of the problem and not of the seed. */
  private Costs countCosts() {
    ProcessRuns runs = new ProcessRuns(this, plain, plainWithMargins, quantities);
    RandomGenerator random = RandomStream.of(0);
    long steps = 0;
    int count = 0;
    for (; count < 100 && steps < COUNTED_STEPS; count++) {
      steps += runs.countSteps(random, 50L * COUNTED_STEPS);
    }
    double run =
        40
            + (20
                    + plain.get().machine.cost()
                    + 20.0
                        * (model.variables().size() + Math.min(1, plain.get().machine.clockCount)))
                * (double) steps
                / count;
    return Costs.of(run, run);
  }

  @Override
  public Simulation newSimulation() {
    return new ProcessRuns(this, plain, plainWithMargins, quantities);
  }

  @Override
  public List<String> quantities() {
    return model.quantities().stream().map(Formulas.Named::name).toList();
  }

  @Override
  public String eventName(int event) {
    return model.events().get(event).name();
  }

  @Override
  public String coordinateName(int coordinate) {
    return model.state().get(coordinate).name();
  }

  @Override
  public String transitionName(int transition) {
    return saved.get().machine.transitions[transition].name();
  }

  @Override
  public Map<String, String> labels() {
    return labels;
  }

  @Override
  public List<Problem> otherCases() {
    return otherCases;
  }

  @Override
  public <A> Optional<A> ability(Class<A> kind) {
    return abilities.stream()
        .filter(kind::isInstance)
        .map(kind::cast)
        .findFirst()
        .or(() -> StochasticProcess.super.ability(kind));
  }
}
