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
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.estimator.Summary;
import org.seldom.framework.internal.interval.AnswerRow;
import org.seldom.framework.internal.interval.Evidence;

/**
 * Tallies a sampler's runs on a grid. Each output is the mean of one value a run, and has the four
 * sums of a {@link MeanPlan}: those of the value's first four powers.
 */
final class TalliedLaw implements LawPlan {
  /** What a run adds up at each edge. */
  enum Sum {
    /** The weight beyond the edge: above it, or below it for an edge up to the seam. */
    SIDE,
    /** The weight in the cell that starts at the edge. */
    CELL,
    /** Weight times the distance above the edge. */
    EXCESS
  }

  static final int POWERS = 4;

  /** Where no bound is proved, a run is taken to reach this many times what is usual. */
  private static final double USUAL_REACH = 4;

  /** How far beyond the large values seen the next may lie. */
  private static final double TAIL_MARGIN = 1.5;

  /** A 95% interval allows for about this many runs at the reach that were not seen. */
  private static final double UNSEEN_RUNS = 3.7;

  final Grid grid;

  /** The number of edges up to the seam. */
  final int lower;

  /** What the mean's values are measured from. */
  final double centre;

  /** One over the unit in which each output's values are summed. */
  final double[] inverseUnits;

  private final LawQuestion question;
  private final Variable x;
  private final LawSampler sampler;
  private final Sketch sketch;
  private final List<FarEndCheck> checks;
  private final Map<String, Object> choices;
  private final List<Sum> kept = new ArrayList<>(List.of(Sum.SIDE));
  private final double[] bounds;
  private final LawRows rows;

  TalliedLaw(
      LawQuestion question,
      LawSampler sampler,
      Sketch sketch,
      List<FarEndCheck> checks,
      Map<String, Object> choices) {
    this.checks = checks;
    this.question = question;
    this.sampler = sampler;
    this.sketch = sketch;
    this.choices = choices;
    x = question.variable();
    grid = new Grid(question, sketch, checks.stream().mapToDouble(FarEndCheck::edge).toArray());
    lower = grid.cellOf(sampler.seam());
    centre = x.isCount() ? 0 : sketch.quantile(1);
    if (question.has(Ask.Kind.LAW) && x.isCount()) {
      kept.add(Sum.CELL);
    }
    if (question.has(Ask.Kind.SHORTFALL)) {
      kept.add(Sum.EXCESS);
    }
    bounds = new double[kept.size() * grid.edges.length + 1];
    for (Sum sum : kept) {
      for (int edge = 0; edge < grid.edges.length; edge++) {
        bounds[output(sum, edge)] = Math.max(1e-290, bound(sum, edge));
      }
    }
    bounds[meanOutput()] = Math.max(1e-290, meanBound());
    inverseUnits =
        IntStream.range(0, bounds.length).mapToDouble(i -> 1 / moments(i).unit()).toArray();
    rows = new LawRows(question, grid, sketch, sampler.seam(), false);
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
        : sketch.most() + Math.max(sketch.most() - sketch.least(), Math.ulp(sketch.most()));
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
    // Beyond the sketch, its last value stands in.
    double tail = sketch.tail(Math.min(at, sketch.most()));
    return sum == Sum.EXCESS
        ? USUAL_REACH
            * Math.max(sketch.excess(at, 1), tail * (sketch.most() - sketch.least()) / 1000)
        : Math.min(
            1,
            USUAL_REACH
                * (edge >= lower
                    ? tail
                    : sketch.head(
                        Math.max(sum == Sum.CELL ? x.after(at) : at, x.after(sketch.least())))));
  }

  private double excessBound(double edge) {
    double bound = 0;
    for (double reach = Math.max(top() - edge, (top() - sketch.least()) / 100);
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
      return USUAL_REACH * (sketch.excess(centre, 1) + sketch.excess(centre, -1));
    }
    return x.isCount() ? excessBound(0) : top() - Math.min(centre, 2 * sketch.least() - centre);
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

  @Override
  public Summary summarise(long runs, double[] sums) {
    return new Output(0, 1, 0).summarise(runs, sums);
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
              FarEndCheck check = checks.get(k);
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
    return choices;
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
      Basis basis = weighsValues && !x.isCount() ? Basis.UNCONFIRMED : Basis.BOUNDED;
      List<String> warnings = List.of();
      if (!sampler.isBounded()) {
        boolean upper = weighsValues || index % grid.edges.length >= lower;
        Optional<Summary> verdict = verdict(upper, runs, sums);
        warnings = verdict.map(Summary::warnings).orElse(List.of());
        Summary end =
            verdict.filter(one -> one.basis() != Basis.UNCONFIRMED && one.mean() > 0).orElse(null);
        double seen =
            s.deviation() == 0 ? 0 : TAIL_MARGIN * s.deviation() * Math.sqrt(s.kurtosis());
        double size = index == meanOutput() ? bounds[index] / USUAL_REACH : s.mean();
        if (end != null) {
          basis = Basis.CROSS_CHECKED;
          above =
              Math.max(
                  Math.max(above, seen),
                  Math.min(
                      size * (end.reachAbove() / end.mean()),
                      weighsValues ? Double.MAX_VALUE : sampler.heaviest(0, upper)));
          // Where no run has come, all that is known is what lies before.
          bias =
              s.deviation() == 0 && index < output(Sum.SIDE, grid.edges.length)
                  ? bounds[index]
                  : size * (end.bias() / end.mean());
        } else {
          above = sampler.heaviest(0, upper) * (weighsValues ? top() - sketch.least() : 1);
          basis =
              weighsValues || UNSEEN_RUNS * above > 2 * s.deviation() * Math.sqrt((double) runs)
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
      // The two sides of the seam are summed apart, and the curve must not rise between them.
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
      // Only plain simulation, asked for by name, takes nothing from the problem's claims.
      return question.knowsMean() && !(sampler instanceof PlainSampler && choices.isEmpty())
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
    public Bracket atLevel(Ask ask) {
      Quantiles quantile = new Quantiles(x, grid.edges, this, ask, confidence);
      return ask.kind() == Ask.Kind.QUANTILE ? quantile.quantile() : quantile.shortfall();
    }
  }
}
