package org.seldom.framework.internal.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.estimator.CrossCheck;
import org.seldom.framework.estimator.FarEnd;
import org.seldom.framework.estimator.Masses;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.PilotLaw;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Remainder;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.estimator.Summary;
import org.seldom.framework.estimator.Variable;
import org.seldom.framework.estimator.WeightedRuns;
import org.seldom.framework.internal.interval.AnswerRow;
import org.seldom.framework.internal.interval.Evidence;

/**
 * Tallies a sampler's runs on a grid. Each output is the mean of one value a run, and has the four
 * sums of a {@link MeanPlan}: those of the value's first four powers.
 */
final class TalliedLaw implements LawPlan {
  /** What a run adds up at each edge. */
  enum Sum {
    /** The weight beyond the edge: above it, or below it for an edge up to the pivot. */
    SIDE,
    /** The weight in the cell that starts at the edge. */
    CELL,
    /** Weight times the distance above the edge. */
    EXCESS
  }

  static final int POWERS = 4;

  /** Where no bound is proved, a run is taken to reach this many times what is usual. */
  private static final double USUAL_REACH = 4;

  /**
   * A far end's cross-check.
   *
   * @param plan has the end's four sums first, in this {@code unit}, and its witnesses' after them.
   *     Its workers run only the witnesses
   */
  private record EndCheck(double edge, boolean above, Plan plan, double unit) {
    static EndCheck of(CrossCheck<?> check, WeightedRuns runs, int ends) {
      FarEnd end = check.end();
      MeanPlan own =
          MeanPlan.of(
              0,
              runs.heaviest(end.edge(), end.above()),
              runs.runCost() / ends,
              () -> (more, moments) -> {});
      return new EndCheck(
          end.edge(),
          end.above(),
          check.applyTo(own),
          own.withObservedTail(Math.max(end.probability(), Double.MIN_NORMAL)).unit());
    }
  }

  final Grid grid;

  /** The number of edges up to the pivot. */
  final int lower;

  /** What the mean's values are measured from. */
  final double centre;

  /** One over the unit in which each output's values are summed. */
  final double[] inverseUnits;

  private final LawQuestion question;
  private final Variable x;
  private final WeightedRuns sampler;
  private final PilotLaw seen;
  private final List<EndCheck> checks;

  private final List<Sum> kept = new ArrayList<>(List.of(Sum.SIDE));
  private final double[] bounds;
  private final LawRows rows;

  /** Whether the runs bound what each adds to the mean, so that nothing lies beyond their reach. */
  private final boolean boundsExcess;

  TalliedLaw(
      LawQuestion question, WeightedRuns sampler, PilotLaw seen, List<CrossCheck<?>> crossChecks) {
    checks =
        crossChecks.stream().map(check -> EndCheck.of(check, sampler, crossChecks.size())).toList();
    this.question = question;
    this.sampler = sampler;
    this.seen = seen;

    x = question.variable();
    grid = new Grid(question, seen, checks.stream().mapToDouble(EndCheck::edge).toArray());
    lower = grid.cellOf(sampler.pivot());
    centre = x.isCount() ? 0 : seen.quantile(1);
    if (question.has(Ask.Kind.LAW) && x.isCount()) {
      kept.add(Sum.CELL);
    }
    if (question.has(Ask.Kind.SHORTFALL)) {
      kept.add(Sum.EXCESS);
    }
    boundsExcess =
        Double.isFinite(
            sampler.heaviestExcess(centre, true) + sampler.heaviestExcess(centre, false));
    bounds = new double[kept.size() * grid.edges.length + 1];
    for (Sum sum : kept) {
      for (int edge = 0; edge < grid.edges.length; edge++) {
        bounds[output(sum, edge)] = Math.max(1e-290, bound(sum, edge));
      }
    }
    bounds[meanOutput()] = Math.max(1e-290, meanBound());
    inverseUnits =
        IntStream.range(0, bounds.length).mapToDouble(i -> 1 / moments(i).unit()).toArray();
    rows = new LawRows(question, grid, seen, sampler.pivot(), false);
  }

  /** The output that keeps a sum at an edge, or −1 if that sum is not kept. */
  int output(Sum sum, int edge) {
    return kept.contains(sum) ? kept.indexOf(sum) * grid.edges.length + edge : -1;
  }

  int meanOutput() {
    return bounds.length - 1;
  }

  /** The most that X can be; if nothing bounds it, twice as far out as the pilot saw. */
  private double top() {
    return x.isCount()
        ? x.most()
        : seen.most() + Math.max(seen.most() - seen.least(), Math.ulp(seen.most()));
  }

  /** The most that a run adds to an output; without a useful bound, a few times what is usual. */
  private double bound(Sum sum, int edge) {
    double at = grid.edges[edge];
    if (sampler.isBounded()) {
      return sum == Sum.EXCESS
          ? excessBound(at)
          : edge >= lower
              ? sampler.heaviest(at, true)
              : sampler.heaviest(sum == Sum.CELL ? x.after(at) : at, false);
    }
    // Beyond the pilot, its last value stands in.
    double tail = seen.tail(Math.min(at, seen.most()));
    return sum == Sum.EXCESS
        ? USUAL_REACH * Math.max(seen.excess(at, 1), tail * (seen.most() - seen.least()) / 1000)
        : Math.min(
            1,
            USUAL_REACH
                * (edge >= lower
                    ? tail
                    : seen.head(
                        Math.max(sum == Sum.CELL ? x.after(at) : at, x.after(seen.least())))));
  }

  private double excessBound(double edge) {
    if (Double.isFinite(sampler.heaviestExcess(edge, true))) {
      return sampler.heaviestExcess(edge, true);
    }
    double bound = 0;
    for (double reach = Math.max(top() - edge, (top() - seen.least()) / 100);
        reach >= 1 || bound == 0;
        reach /= 2) {
      bound =
          Math.max(
              bound,
              Math.max(
                  Double.MIN_NORMAL, reach * sampler.heaviest(edge + Math.floor(reach / 2), true)));
    }
    return bound;
  }

  private double meanBound() {
    if (!sampler.isBounded()) {
      return USUAL_REACH * (seen.excess(centre, 1) + seen.excess(centre, -1));
    }
    if (x.isCount()) {
      return excessBound(0);
    }
    double proved =
        Math.max(sampler.heaviestExcess(centre, true), sampler.heaviestExcess(centre, false));
    return Double.isFinite(proved) ? proved : top() - Math.min(centre, 2 * seen.least() - centre);
  }

  private MeanPlan moments(int output) {
    return MeanPlan.of(
        output == meanOutput() && !x.isCount() ? -bounds[output] : 0,
        bounds[output],
        1,
        () -> (runs, moments) -> {});
  }

  @Override
  public List<AnswerRow> rows(Function<Plan, Evidence> evidence, double confidence) {
    return rows.of(new Reading(evidence, confidence));
  }

  @Override
  public int sumCount() {
    return offset(checks.size());
  }

  /** Where a check's sums start. */
  private int offset(int check) {
    return POWERS * bounds.length
        + checks.stream().limit(check).mapToInt(one -> one.plan().sumCount()).sum();
  }

  @Override
  public Worker newWorker() {
    BiConsumer<Runs, Masses> source = sampler.newWorker();
    LawTally tally = new LawTally(this);
    List<Worker> witnesses = checks.stream().map(check -> check.plan().newWorker()).toList();
    return (runs, sums) -> {
      tally.fill(sums, masses -> source.accept(runs, masses));
      for (int k = 0; k < witnesses.size(); k++) {
        double[] own = Arrays.copyOfRange(sums, offset(k), offset(k + 1));
        witnesses.get(k).run(runs, own);
        System.arraycopy(own, 0, sums, offset(k), own.length);
      }
    };
  }

  /** That of the first far end, by which a trial can judge the plan. */
  @Override
  public Summary summarise(long runs, double[] sums) {
    return new Output(checks.isEmpty() ? 0 : grid.cellOf(checks.get(0).edge()) - 1, 1, 0)
        .summarise(runs, sums);
  }

  @Override
  public double runCost() {
    return sampler.runCost();
  }

  /** What the check of one side says, or else that of the other. */
  private Optional<Summary> verdict(boolean above, long runs, double[] sums) {
    return IntStream.range(0, checks.size())
        .boxed()
        .max(Comparator.comparing(k -> checks.get(k).above() == above))
        .map(
            k -> {
              EndCheck check = checks.get(k);
              int output = output(Sum.SIDE, grid.cellOf(check.edge()) - 1);
              double[] own = Arrays.copyOfRange(sums, offset(k), offset(k + 1));
              for (int power = 1; power <= POWERS; power++) {
                own[power - 1] =
                    LawTally.scaled(
                        sums[POWERS * output + power - 1],
                        1 / inverseUnits[output] / check.unit(),
                        power);
              }
              return check.plan().summarise(runs, own);
            });
  }

  @Override
  public Map<String, Object> choices() {
    return checks.isEmpty() ? Map.of() : checks.get(0).plan().choices();
  }

  /** Reads one output, times {@code factor} plus {@code offset}, from this plan's tally. */
  private final class Output implements Plan {
    private final int index;
    private final double factor;
    private final double offset;

    Output(int index, double factor, double offset) {
      this.index = index;
      this.factor = factor;
      this.offset = offset;
    }

    @Override
    public Summary summarise(long runs, double[] sums) {
      Summary s = own(runs, sums);
      double below = s.reachBelow();
      double above = Math.max(s.reachAbove(), bounds[index] * 0x1p-52);
      double bias = 0;
      boolean weighsValues =
          index == meanOutput() || (output(Sum.EXCESS, 0) >= 0 && index >= output(Sum.EXCESS, 0));
      Basis basis =
          weighsValues && !x.isCount() && !question.remainder(true).isProved()
              ? Basis.UNCONFIRMED
              : Basis.BOUNDED;
      List<String> warnings = List.of();
      if (!sampler.isBounded()) {
        boolean upper = weighsValues || index % grid.edges.length >= lower;
        Optional<Summary> verdict = verdict(upper, runs, sums);
        warnings = verdict.map(Summary::warnings).orElse(List.of());
        Summary end =
            verdict.filter(one -> one.basis() != Basis.UNCONFIRMED && one.mean() > 0).orElse(null);
        double large = s.likelyReach();
        double size = index == meanOutput() ? bounds[index] / USUAL_REACH : s.mean();
        if (end != null) {
          basis = Basis.CROSS_CHECKED;
          above =
              Math.max(
                  Math.max(above, large),
                  Math.min(
                      size * (end.reachAbove() / end.mean()),
                      weighsValues ? Double.MAX_VALUE : sampler.heaviest(0, upper)));
          // Where no run has come, all that is known is what lies before.
          bias =
              s.deviation() == 0 && index < output(Sum.SIDE, grid.edges.length)
                  ? bounds[index]
                  : size * (end.bias() / end.mean());
        } else {
          above = sampler.heaviest(0, upper) * (weighsValues ? top() - seen.least() : 1);
          basis =
              weighsValues
                      || Summary.UNSEEN_RUNS * above > 2 * s.deviation() * Math.sqrt((double) runs)
                  ? Basis.UNCONFIRMED
                  : Basis.BOUNDED;
        }
        below = index == meanOutput() && !x.isCount() ? above : below;
      }
      return new Summary(
          offset + factor * s.mean(),
          factor * s.deviation(),
          factor * s.skew(),
          s.kurtosis(),
          factor * below,
          factor * above,
          factor * bias,
          warnings,
          basis);
    }

    @Override
    public double estimate(long runs, double[] sums) {
      return offset + factor * own(runs, sums).mean();
    }

    private Summary own(long runs, double[] sums) {
      return moments(index)
          .summarise(runs, Arrays.copyOfRange(sums, POWERS * index, POWERS * (index + 1)));
    }

    @Override
    public int sumCount() {
      return TalliedLaw.this.sumCount();
    }

    @Override
    public Worker newWorker() {
      return TalliedLaw.this.newWorker();
    }

    @Override
    public double runCost() {
      return sampler.runCost();
    }
  }

  /** The curve that the runs so far show. */
  private final class Reading implements Curve, Quantiles.Tails {
    private final Function<Plan, Evidence> evidence;
    private final double confidence;

    Reading(Function<Plan, Evidence> evidence, double confidence) {
      this.evidence = evidence;
      this.confidence = confidence;
    }

    @Override
    public Evidence tail(double edge) {
      return side(edge, true);
    }

    @Override
    public Evidence head(double edge) {
      return side(edge, false);
    }

    private Evidence side(double at, boolean above) {
      int edge = grid.cellOf(at) - 1;
      Plan summed = new Output(output(Sum.SIDE, edge), 1, 0);
      Evidence side = evidence.apply(above == (edge >= lower) ? summed : Plans.complement(summed));
      // The two sides of the pivot are summed apart, and the curve must not rise between them.
      return above && edge < lower && lower < grid.edges.length
          ? side.atLeast(tail(grid.edges[lower]).mean())
          : side;
    }

    @Override
    public Evidence mass(double value) {
      return value == x.least()
          ? head(value + 1)
          : evidence.apply(new Output(output(Sum.CELL, grid.cellOf(value) - 1), 1, 0));
    }

    @Override
    public Evidence mean() {

      return question.knowsMean() && sampler.usesKnownMean()
          ? Evidence.exact(question.knownMean())
          : evidence.apply(new Output(meanOutput(), x.inUnits(1), centre));
    }

    @Override
    public Evidence shortfallFrom(double edge, double tail) {
      return evidence.apply(
          new Output(
              output(Sum.EXCESS, grid.cellOf(edge) - 1), x.inUnits(1) / tail, x.inUnits(edge)));
    }

    @Override
    public double remainder(Evidence mean, boolean above) {
      if (x.isCount() || x.least() == x.most()) {
        return 0;
      }
      Remainder side = question.remainder(above);
      double unseen =
          mean.basis() == Basis.CROSS_CHECKED
              ? side.rarest(seen)
              : Summary.UNSEEN_RUNS
                  * sampler.heaviest(above ? seen.most() : x.after(seen.least()), above)
                  / (double) mean.runs();
      // The interval already allows for unseen runs as far out as this.
      double from =
          mean.basis() == Basis.CROSS_CHECKED
              ? above ? seen.most() : seen.least()
              : above ? top() : 2 * seen.least() - centre;
      return side.beyond(boundsExcess && side.isProved() ? 0 : Math.min(1, unseen), from, seen);
    }

    @Override
    public Bracket atLevel(Ask ask) {
      Quantiles quantile = new Quantiles(x, grid.edges, this, ask, confidence);
      return ask.kind() == Ask.Kind.QUANTILE ? quantile.quantile() : quantile.shortfall();
    }
  }
}
