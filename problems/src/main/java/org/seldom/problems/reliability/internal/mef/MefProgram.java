package org.seldom.problems.reliability.internal.mef;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.seldom.input.Chance;
import org.seldom.input.InputException;
import org.seldom.samplers.RandomStream;

/**
 * A model's expressions as a flat list of steps, each of which fills one slot. What depends neither
 * on time nor on a deviate is worked out once.
 *
 * <p>Every number is held with its distance from 1, as any may turn out to be a probability.
 */
public final class MefProgram {
  /** The slot of the time. */
  static final int TIME = 0;

  private static final Chance UNDEFINED = Chance.of(Double.NaN);

  /** What a step does. */
  @FunctionalInterface
  interface Operation {
    /** Takes the arguments, and the stream for a deviate's draw, which is null for its mean. */
    Chance apply(Chance[] arguments, @Nullable RandomGenerator random);
  }

  /** What a step is, apart from its operation. */
  enum Role {
    PLAIN,
    DEVIATE,
    /** Refuses what is no probability, or in a draw moves it to 0 or 1. */
    CHECK
  }

  /** The tag is that of its element, or says what it does. */
  record Step(int slot, String tag, Role role, Operation operation, int[] arguments) {}

  private final double missionTime;

  /** The slots at the mission time, with each deviate at its mean. */
  private final List<Chance> usual = new ArrayList<>();

  private final List<Step> steps = new ArrayList<>();
  private final Map<Object, Integer> slots = new HashMap<>();
  private final BitSet timed = new BitSet();
  private final BitSet drawn = new BitSet();

  /** For each periodic test, the slots of its first date, its period and its duration. */
  private final List<int[]> schedules = new ArrayList<>();

  /** Why a slot has no usual value. That is a fault only if a branch that is taken needs it. */
  private final Map<Integer, InputException> faults = new HashMap<>();

  /** Steps that nothing reads, and whose changes are dates of tests. */
  private final BitSet calendars = new BitSet();

  private @Nullable InputException whyNoMean;
  private boolean tested;

  public MefProgram(double missionTime) {
    this.missionTime = missionTime;
    usual.add(Chance.of(missionTime));
    timed.set(TIME);
  }

  public int constant(Chance value) {
    return slots.computeIfAbsent(
        value,
        unused -> {
          usual.add(value);
          return usual.size() - 1;
        });
  }

  /**
   * The slot of a step. The same source with the same arguments has the same slot, and so a shared
   * deviate is drawn once.
   */
  int add(Object source, Role role, Operation operation, int... arguments) {
    InputException fault =
        Arrays.stream(arguments)
            .mapToObj(faults::get)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    if (fault != null && role == Role.CHECK) {
      throw fault;
    }
    Chance value = UNDEFINED;
    try {
      value =
          operation.apply(
              Arrays.stream(arguments).mapToObj(usual::get).toArray(Chance[]::new), null);
    } catch (MefArguments.OutOfRange e) {
      fault = e.refusal;
    }
    fault = Double.isNaN(value.value()) ? fault : null;
    if (fault == null && role != Role.DEVIATE && Arrays.stream(arguments).allMatch(this::isFixed)) {
      return constant(value);
    }
    int slot = step(source, role, operation, arguments, value);
    if (fault != null) {
      faults.put(slot, fault);
    }
    return slot;
  }

  private int step(Object source, Role role, Operation operation, int[] arguments, Chance value) {
    return slots.computeIfAbsent(
        List.of(source, Arrays.stream(arguments).boxed().toList()),
        unused -> {
          int slot = usual.size();
          usual.add(value);
          steps.add(
              new Step(
                  slot,
                  source instanceof MefTerm term ? term.tag : source.toString(),
                  role,
                  operation,
                  arguments));
          timed.set(slot, Arrays.stream(arguments).anyMatch(timed::get));
          drawn.set(slot, role == Role.DEVIATE || Arrays.stream(arguments).anyMatch(drawn::get));
          return slot;
        });
  }

  public int product(int left, int right) {
    return add(
        "product", Role.PLAIN, (x, random) -> MefOperations.product(x[0], x[1]), left, right);
  }

  /** The sum of some weights, which is 1 if it differs from that by rounding alone. */
  public int sum(int... terms) {
    return add(
        "sum",
        Role.PLAIN,
        (x, random) -> {
          Chance sum = Arrays.stream(x).reduce(MefOperations::sum).orElse(Chance.of(0));
          return x.length > 1 && Math.abs(sum.complement()) < x.length * Math.ulp(1.0)
              ? Chance.of(1)
              : sum;
        },
        terms);
  }

  /** Notes a periodic test, by the slots of its time and its schedule. */
  void noteTests(int time, int first, int period, int duration) {
    tested |= timed.get(time);
    if (time == TIME && !timed.get(first) && !timed.get(period) && !timed.get(duration)) {
      schedules.add(new int[] {first, period, duration});
      return;
    }
    for (int lag : new int[] {constant(Chance.of(0)), duration}) {
      calendars.set(
          add(
              "floor",
              Role.PLAIN,
              (x, random) ->
                  Chance.of(
                      Math.max(
                          -1,
                          Math.floor((x[0].value() - x[1].value() - x[2].value()) / x[3].value()))),
              time,
              first,
              lag,
              period));
    }
  }

  public double missionTime() {
    return missionTime;
  }

  /** A slot's value at the mission time, with each deviate at its mean. */
  public Chance usual(int slot) {
    InputException fault = faults.get(slot);
    if (fault != null) {
      throw fault;
    }
    return usual.get(slot);
  }

  /**
   * Notes that a choice was made once by a slot, which a mean over time would have to make anew.
   */
  public void settleBy(int slot, InputException ifAveraged) {
    whyNoMean = timed.get(slot) ? ifAveraged : whyNoMean;
  }

  /** Refuses a mean over time if the program holds for the mission time alone. */
  public void requireAllTimes() {
    if (whyNoMean != null) {
      throw whyNoMean;
    }
  }

  /** Whether a slot depends neither on time nor on a deviate. */
  public boolean isFixed(int slot) {
    return !timed.get(slot) && !drawn.get(slot);
  }

  public boolean dependsOnTime() {
    return timed.cardinality() > 1;
  }

  public boolean hasDeviates() {
    return !drawn.isEmpty();
  }

  public boolean hasPeriodicTests() {
    return tested;
  }

  /** Nominal nanoseconds for {@link Values#draw} or {@link Values#at}. */
  public double cost() {
    return 20 + 80.0 * steps.size();
  }

  /** The slots for one thread, which start at their usual values. */
  public Values newValues() {
    return new Values();
  }

  /** The slots at some time, in some draw of the deviates. */
  public final class Values {
    private final Chance[] values = usual.toArray(Chance[]::new);
    private @Nullable RandomGenerator random;
    private long seed;
    private boolean clipped;
    private @Nullable InputException fault;

    public Chance get(int slot) {
      return values[slot];
    }

    /**
     * Draws every deviate anew.
     *
     * @throws InputException if that leaves a probability undefined
     */
    public Values draw(RandomGenerator stream) {
      random = stream;
      seed = stream.nextLong();
      clipped = false;
      return run(drawn);
    }

    /** Moves to another time within the same draw. */
    public Values at(double time) {
      values[TIME] = Chance.of(time);
      return run(timed);
    }

    /** Whether this draw has put a probability outside 0 to 1. */
    public boolean wasClipped() {
      return clipped;
    }

    /**
     * The times within the mission between which no probability jumps or hides a peak, in no order.
     * Empty if they are too many to find.
     */
    public Optional<DoubleStream> dates() {
      List<Step> moving = steps.stream().filter(step -> timed.get(step.slot)).toList();
      return new Jumps(moving, calendars, values.clone(), this::apply, missionTime)
          .among(testDates());
    }

    /** The times at which a test starts or ends. */
    private DoubleStream testDates() {
      return schedules.stream()
          .map(slots -> Arrays.stream(slots).mapToObj(slot -> values[slot].value()).toList())
          .distinct()
          .flatMapToDouble(
              tests ->
                  DoubleStream.of(0, tests.get(2))
                      .distinct()
                      .flatMap(
                          lag ->
                              LongStream.range(
                                      0,
                                      (long)
                                          Math.ceil(
                                              (missionTime - tests.get(0) - lag) / tests.get(1)))
                                  .mapToDouble(
                                      done -> tests.get(0) + (double) done * tests.get(1) + lag)));
    }

    private Values run(BitSet changed) {
      fault = null;
      for (Step step : steps) {
        if (changed.get(step.slot)) {
          Chance[] arguments = new Chance[step.arguments.length];
          for (int i = 0; i < arguments.length; i++) {
            arguments[i] = values[step.arguments[i]];
          }
          values[step.slot] =
              step.role == Role.CHECK ? check(step, arguments) : apply(step, arguments);
        }
      }
      return this;
    }

    private Chance apply(Step step, Chance[] arguments) {
      // A deviate that depends on time gets the same random numbers at every time.
      boolean repeats = random != null && step.role == Role.DEVIATE && timed.get(step.slot);
      try {
        return step.operation.apply(arguments, repeats ? RandomStream.of(seed, step.slot) : random);
      } catch (MefArguments.OutOfRange | InputException e) {
        // It may lie in a branch that is not taken.
        fault = e instanceof MefArguments.OutOfRange range ? range.refusal : (InputException) e;
        return UNDEFINED;
      }
    }

    private Chance check(Step step, Chance[] arguments) {
      double value = arguments[0].value();
      if (random != null && (value < 0 || value > 1)) {
        clipped = true;
        return Chance.of(value < 0 ? 0 : 1);
      }
      if (fault != null && Double.isNaN(value)) {
        throw fault;
      }
      return step.operation.apply(arguments, null);
    }
  }
}
