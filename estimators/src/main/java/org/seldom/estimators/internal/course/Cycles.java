package org.seldom.estimators.internal.course;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.process.ProcessState;

/**
 * Cuts a long run into cycles. They lead from one state that forgets back to it, where plain runs
 * find one. Otherwise they lead from one fall of the margins through their median to the next.
 *
 * @param starts that state, or states that long plain runs fell to
 */
public record Cycles(Course course, List<Particle> starts) {
  private static final int PLAIN_RUNS = 4;

  /** The transitions of a plain run. Its first half is left out, as the start may be unusual. */
  private static final int STEPS = 20_000;

  /** If that shows too few cycles, runs this many times as long are tried. */
  private static final int LONGER = 12;

  /**
   * The least cycles in each quarter of each run, so that one that drifts away has too few in its
   * last.
   */
  private static final int LEAST_CYCLES = 10;

  private static final int MOST_STARTS = 1000;

  /** Cycles between a stored state and the one that counts, which forget that it was stored. */
  private static final int BURN_IN = 3;

  /**
   * Finds where plain runs keep coming back to.
   *
   * @throws NotApplicableException if plain runs do not keep coming back
   */
  public static Cycles of(Course asked, Pilot pilot) {
    for (int steps : new int[] {STEPS, LONGER * STEPS}) {
      for (Course.Ending ending :
          steps == STEPS || pilot.mayGoOn()
              ? endings(asked, steps, pilot.random())
              : List.<Course.Ending>of()) {
        List<Particle> starts = new ArrayList<>();
        if (IntStream.range(0, PLAIN_RUNS)
            .allMatch(run -> keepsReturning(asked.in(ending), steps, pilot.random(), starts))) {
          return new Cycles(asked.in(ending), ending.isOneState() ? starts.subList(0, 1) : starts);
        }
      }
    }
    throw new NotApplicableException(
        String.format(
            Locale.ROOT,
            "plain runs of %,d transitions do not keep coming back to any state or margin, so the system drifts away, or settles too slowly; ask for a probability within a horizon",
            LONGER * STEPS));
  }

  /** The state that one run visits most, if any recurs; then the median of its margins. */
  private static List<Course.Ending> endings(Course course, int steps, RandomGenerator random) {
    Stepper stepper = new Stepper(course);
    Particle particle = new Particle(course.process().start());
    stepper.begin(particle);
    Map<DoubleBuffer, Integer> visits = new HashMap<>();
    List<Course.Ending> endings = new ArrayList<>();
    double[] totals = new double[steps / 2];
    int most = 2 * LEAST_CYCLES;
    for (int step = -totals.length; step < totals.length; step++) {
      particle =
          stepper.step(particle, random) == Course.Status.MET
              ? new Particle(course.process().start())
              : particle;
      if (step >= 0) {
        totals[step] = Course.total(stepper.margins);
        double[] here =
            particle.state.forgets() && visits.size() < STEPS
                ? particle.state.coordinates()
                : new double[0];
        if (here.length > 0 && visits.merge(DoubleBuffer.wrap(here), 1, Integer::sum) > most) {
          most++;
          endings.clear();
          endings.add(new Course.Ending(here, totals[step]));
        }
      }
    }
    Arrays.sort(totals);
    double median = totals[totals.length / 2];
    endings.add(
        new Course.Ending(
            new double[0], median < totals[totals.length - 1] ? median : Math.nextDown(median)));
    return endings;
  }

  private static boolean keepsReturning(
      Course cycling, int steps, RandomGenerator random, List<Particle> starts) {
    Stepper stepper = new Stepper(cycling);
    Particle particle = new Particle(cycling.process().start());
    stepper.begin(particle);
    int[] cycles = new int[4];
    for (int step = 0; step < steps; step++) {
      Course.Status status = stepper.step(particle, random);
      particle = status == Course.Status.MET ? new Particle(cycling.process().start()) : particle;
      if (status == Course.Status.MISSED
          && cycles[4 * step / steps]++ < MOST_STARTS / 8
          && step >= steps / 2) {
        starts.add(particle.copy());
      }
    }
    return Math.min(cycles[2], cycles[3]) >= LEAST_CYCLES;
  }

  public boolean areIndependent() {
    return course.ending().orElseThrow().isOneState();
  }

  /** Whether the process starts where its cycles do. */
  public boolean beginsAtStart() {
    ProcessState start = course.process().start();
    return areIndependent()
        && start.forgets()
        && Arrays.equals(start.coordinates(), starts.get(0).state.coordinates());
  }

  /** Gives one thread the first particles of its cycles. */
  public Function<RandomGenerator, Particle> newStarts() {
    Stepper stepper = new Stepper(course);
    return random -> {
      Particle particle = starts.get(starts.size() == 1 ? 0 : random.nextInt(starts.size())).copy();
      for (int cycle = 0; cycle < burnIn(); cycle++) {
        Particle before = particle.copy();
        stepper.finish(particle, random);
        particle = course.kind() == Course.Kind.MEAN_TIME && particle.value > 0 ? before : particle;
      }
      return new Particle(particle.state);
    };
  }

  /** The plain cycles that each run makes before its own. */
  public int burnIn() {
    return areIndependent() ? 0 : BURN_IN;
  }
}
