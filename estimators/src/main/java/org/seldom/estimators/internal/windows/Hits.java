package org.seldom.estimators.internal.windows;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.estimators.internal.course.Course;
import org.seldom.estimators.internal.course.Cycles;
import org.seldom.estimators.internal.course.Particle;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.process.ProcessState;
import org.seldom.framework.process.Runaway;
import org.seldom.framework.process.StochasticProcess;
import org.seldom.framework.section.Section;

/**
 * Runs that met a goal, each with the line of states that led there and its weight.
 *
 * @param course the one that they followed, which for a question about time is cut into cycles
 * @param runs how many runs gave them, so that the weights over it add up to the answer
 */
public record Hits(Course course, List<Hit> all, int runs) {
  /** One state of a line, and the transition that led to it, or −1. */
  public record Step(double time, double[] coordinates, int transition) {}

  /**
   * A branch that met the target.
   *
   * @param run the run that it belongs to; the hits of one run err together
   */
  public record Hit(double weight, int run, ProcessState end, Branch.Mark last) {
    public double time() {
      return last.time;
    }

    public List<Step> line() {
      List<Step> steps = new ArrayList<>();
      for (Branch.Mark mark = last; mark != null; mark = mark.before) {
        steps.add(new Step(mark.time, mark.coordinates, mark.transition));
      }
      return Lists.reverse(steps);
    }
  }

  private static final double WORK = 4e8;
  private static final int MOST_HITS = 3000;

  /** The numbers that the lines of the hits may hold. */
  private static final long MOST_NUMBERS = 20_000_000;

  /** Empty if the question is no single goal of a process, or no run met it. */
  public static Optional<Hits> of(Question question, Pilot pilot) {
    try {
      return Course.of(question)
          .flatMap(
              course -> {
                Optional<Cycles> cycles =
                    Optional.of(course)
                        .filter(own -> own.kind() != Course.Kind.PROBABILITY)
                        .map(own -> Cycles.of(own, pilot));
                Course followed = cycles.map(Cycles::course).orElse(course);
                Supplier<Function<RandomGenerator, Particle>> starts =
                    cycles
                        .<Supplier<Function<RandomGenerator, Particle>>>map(own -> own::newStarts)
                        .orElse(ProcessPlans.fromStart(course));
                PlainSample plain = PlainSample.of(followed, starts.get(), pilot.random());
                Scheme first = ProcessPlans.firstScheme(followed, starts, plain);
                Scheme scheme =
                    plain.share() > 0.02
                        ? first
                        : WindowPilot.of(first, WindowPilot.Method.EITHER, pilot).samples().stream()
                            .findFirst()
                            .map(Sample::scheme)
                            .orElse(first);
                return Optional.of(collect(scheme, pilot)).filter(hits -> !hits.all.isEmpty());
              });
    } catch (NotApplicableException noCycles) {
      return Optional.empty();
    }
  }

  private static Hits collect(Scheme scheme, Pilot pilot) {
    Gatherer gatherer = new Gatherer(scheme.course());
    Walker walker = new Walker(scheme, gatherer, WORK / 20);
    for (;
        walker.work() < WORK
            && gatherer.hits.size() < MOST_HITS
            && gatherer.numbers < MOST_NUMBERS
            && pilot.mayGoOn();
        gatherer.run++) {
      int before = gatherer.hits.size();
      long held = gatherer.numbers;
      double unused = walker.run(pilot.random());
      gatherer.numbers = gatherer.hits.size() > before ? gatherer.numbers : held;
    }
    return new Hits(scheme.course(), gatherer.hits, gatherer.run);
  }

  private static final class Gatherer implements Walker.Watcher {
    final List<Hit> hits = new ArrayList<>();
    int run;
    long numbers;
    private final Course course;

    Gatherer(Course course) {
      this.course = course;
    }

    @Override
    public void moved(Branch branch, Course.Status status, double[] scores, double importance) {
      branch.mark = new Branch.Mark(branch, importance);
      numbers += 8 + branch.mark.coordinates.length;
      if (course.kind() == Course.Kind.LONG_RUN_SHARE
          && course.goal().contains(branch.particle.value)
          && !branch.hasEntered) {
        branch.hasEntered = true;
        add(branch, Math.exp(branch.logWeight));
      }
    }

    @Override
    public void yielded(Branch branch, double amount) {
      if (course.kind() != Course.Kind.LONG_RUN_SHARE) {
        add(branch, amount);
      }
    }

    private void add(Branch branch, double weight) {
      hits.add(
          new Hit(weight, run, branch.particle.state.copy(), Objects.requireNonNull(branch.mark)));
    }
  }

  /** A weighted mean over the hits, with its standard error. */
  public Section.WithError mean(ToDoubleFunction<Hit> value) {
    double total = all.stream().mapToDouble(Hit::weight).sum();
    double[] values = all.stream().mapToDouble(value).toArray();
    double mean =
        IntStream.range(0, values.length)
            .mapToDouble(i -> all.get(i).weight / total * values[i])
            .sum();
    Map<Integer, Double> byRun = new HashMap<>();
    IntStream.range(0, values.length)
        .forEach(
            i ->
                byRun.merge(
                    all.get(i).run, all.get(i).weight / total * (values[i] - mean), Double::sum));
    return new Section.WithError(
        mean,
        Math.sqrt(byRun.values().stream().mapToDouble(deviation -> deviation * deviation).sum()));
  }

  /** A plain run from the start of the process, as far as a time. */
  public static List<Step> plainLine(
      StochasticProcess process, double until, RandomGenerator random) {
    ProcessState state = process.start();
    Runaway runaway = new Runaway(process);
    List<Step> steps = new ArrayList<>();
    for (double time = 0;
        time <= until && steps.size() < 100_000;
        time =
            steps.size() > 1 && state.endsRun()
                ? Double.POSITIVE_INFINITY
                : runaway.after(state, time, state.advance(random))) {
      steps.add(new Step(time, state.coordinates(), state.lastTransition()));
    }
    return steps;
  }
}
