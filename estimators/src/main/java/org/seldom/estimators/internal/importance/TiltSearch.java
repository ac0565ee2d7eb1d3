package org.seldom.estimators.internal.importance;

import static org.seldom.estimators.internal.pilots.AutoTuning.*;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.seldom.estimators.internal.importance.TiltedRuns.Part;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.estimator.Variable;
import org.seldom.framework.problem.ExponentialTilts;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;

/**
 * Chooses the tilts of {@link TiltedRuns}: one for each range of a goal, or a row of them along a
 * law.
 */
public final class TiltSearch {
  private static final int MOST_RANGES = 8;
  private static final int MOST_TILTS = 40;

  /** The draws that show where a tilt leads. */
  private static final int SCOUTS = 60;

  /** Beyond this size of θt, rounding would show in ψ(θ) − θt. */
  private static final double LARGEST_EXPONENT = 1e9;

  private final Variable x;
  private final Model model;
  private final ExponentialTilts tilts;

  private TiltSearch(Variable x) {
    this.x = x;
    model = x.model().orElseThrow(() -> new NotApplicableException("only W and T can be tilted"));
    tilts =
        model.problem().ability(ExponentialTilts.class).orElseGet(() -> IndependentTilts.of(model));
  }

  /**
   * The plan by the problem's own tilts, or those of its independent events.
   *
   * @throws NotApplicableException if it has neither
   */
  public static Plan plan(Question question, Pilot pilot) {
    TiltSearch search = new TiltSearch(question.variable());
    TiltedRuns runs =
        question.conditions().isEmpty() ? search.alongLaw(question, pilot) : search.intoGoal();
    return Plans.choosing(
        "proposal",
        "exponential tilt",
        Plans.choosing("parts", runs.partCount(), question.plan(runs, pilot)));
  }

  /** Each range is drawn in proportion to its bound, so a run's weight is at most their sum. */
  private TiltedRuns intoGoal() {
    List<Goal.Range> ranges =
        model.goal().ranges().stream()
            .filter(
                range -> (double) range.first() <= x.most() && (double) range.last() >= x.least())
            .toList();
    if (ranges.isEmpty() || ranges.size() > MOST_RANGES) {
      throw new NotApplicableException("tilts towards one to eight ranges of values");
    }
    List<Part> parts =
        ranges.stream()
            .map(this::aimedAt)
            .filter(part -> part.logShare() > Double.NEGATIVE_INFINITY)
            .toList();
    if (parts.isEmpty()) {
      throw new NotApplicableException("no tilt can draw a run that meets the target");
    }
    return new TiltedRuns(x, model.goal(), parts, Double.NEGATIVE_INFINITY);
  }

  /**
   * Under the tilt θ &gt; 0, a run with T ≥ t weighs at most exp(ψ(θ) − θt), which is Chernoff's
   * bound and the part's share. Its logarithm is convex: triple θ while it falls, then narrow in.
   */
  private Part aimedAt(Goal.Range range) {
    Goal goal = model.goal();
    DoubleFunction<Part> at =
        theta -> {
          ExponentialTilts.Tilt tilt = tilts.at(goal, theta);
          return new Part(
              theta,
              tilt,
              tilt.logScale()
                  - theta * (double) (theta > 0 ? range.first() : theta < 0 ? range.last() : 0));
        };
    double unit = 0.3 / (double) goal.greatestValue(1) / Math.sqrt(model.problem().eventCount());
    Part plain = at.apply(0);
    Part best = range.first() > 0 ? at.apply(unit) : plain;
    if (!(best.logShare() < plain.logShare())) {
      best = (double) range.last() < x.most() ? at.apply(-unit) : plain;
    }
    if (!(best.logShare() < plain.logShare())) {
      return plain;
    }
    double near = 0;
    for (double far = 3 * best.theta();
        Math.abs(far * x.most()) < LARGEST_EXPONENT
            || Math.abs(far) * (double) goal.greatestValue(1) < 1e3;
        far *= 3) {
      Part next = at.apply(far);
      if (!isBetter(next, best)) {
        return narrowed(at, near, best, far);
      }
      // At the end of T's range the bound only levels out.
      if (best.logShare() - next.logShare() < 0.005
          && Math.abs(far) * (double) goal.leastValue(1) > 3) {
        return next;
      }
      near = best.theta();
      best = next;
    }
    return best;
  }

  private static boolean isBetter(Part one, Part other) {
    return one.logShare() < other.logShare() && Double.isFinite(one.logShare());
  }

  /** Golden-section search between two values of θ. */
  private static Part narrowed(DoubleFunction<Part> at, double near, Part best, double far) {
    for (int step = 0; step < 14; step++) {
      if (Math.abs(near - best.theta()) > Math.abs(far - best.theta())) {
        double longer = near;
        near = far;
        far = longer;
      }
      Part next = at.apply(best.theta() + 0.381966 * (far - best.theta()));
      if (isBetter(next, best)) {
        near = best.theta();
        best = next;
      } else {
        far = next.theta();
      }
    }
    return best;
  }

  /** Tilts whose laws overlap, and together span what the question needs. */
  private TiltedRuns alongLaw(Question question, Pilot pilot) {
    Goal all = model.goal().withEdges(0);
    List<Part> parts = new ArrayList<>(List.of(new Part(0, tilts.at(all, 0), 0)));
    double[] plain = scout(parts.get(0), pilot);
    if (plain.length < SCOUTS / 4) {
      throw new NotApplicableException("too few tilted draws are runs of the problem");
    }
    for (int sign : new int[] {1, -1}) {
      Part last = parts.get(0);
      double[] seen = plain;
      for (int count = 0; count < MOST_TILTS && seen.length >= SCOUTS / 4; count++) {
        double reached = seen[seen.length / 2];
        double chernoff = Math.exp(last.tilt().logScale() - last.theta() * reached);
        if (!question.needsMore(sign > 0, reached, Math.min(0.5, chernoff))) {
          break;
        }
        double spread =
            Math.max(Math.sqrt(StatUtils.variance(seen)), x.most() / model.mostEvents() * 0.7);
        double theta = last.theta() + sign * TILT_STRIDE / spread;
        last = new Part(theta, tilts.at(all, theta), 0);
        if (!Double.isFinite(last.tilt().logScale())) {
          break;
        }
        parts.add(last);
        seen = scout(last, pilot);
      }
    }
    double middle = plain[plain.length / 2];
    return new TiltedRuns(
        x, all, parts, question.needsMore(false, middle, 0.5) ? middle : Double.NEGATIVE_INFINITY);
  }

  /** The values of some draws, ascending. */
  private static double[] scout(Part part, Pilot pilot) {
    ExponentialTilts.Draws draws = part.tilt().draws().get();
    Runs runs = pilot.runs(Pilot.size(2 * TRIAL_WORK, part.tilt().cost(), SCOUTS, 100_000));
    return LongStream.generate(() -> runs.next() ? draws.next(runs.random()) : Long.MIN_VALUE)
        .takeWhile(value -> value != Long.MIN_VALUE)
        .filter(value -> value != ExponentialTilts.REJECTED)
        .limit(SCOUTS)
        .sorted()
        .asDoubleStream()
        .toArray();
  }
}
