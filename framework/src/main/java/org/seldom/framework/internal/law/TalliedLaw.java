package org.seldom.framework.internal.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.estimator.Summary;
import org.seldom.framework.internal.interval.Evidence;
import org.seldom.framework.internal.interval.Row;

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
  private final Map<String, Object> choices;
  private final List<Sum> kept = new ArrayList<>(List.of(Sum.SIDE));
  private final double[] bounds;
  private final LawRows rows;

  TalliedLaw(LawQuestion question, LawSampler sampler, Sketch sketch, Map<String, Object> choices) {
    this.question = question;
    this.sampler = sampler;
    this.sketch = sketch;
    this.choices = choices;
    x = question.variable();
    grid = new Grid(question, sketch);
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
    rows = new LawRows(question, grid, sketch, sampler.seam());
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

  private double bound(Sum sum, int edge) {
    double at = grid.edges[edge];
    if (sampler.heaviest(at).isPresent()) {
      return sum == Sum.EXCESS
          ? sampler.heaviest(top()).orElseThrow()
              * Math.max(top() - at, (top() - sketch.least()) / 100)
          : sampler.heaviest(at).getAsDouble();
    }
    // Beyond the sketch, its last value stands in.
    double tail = sketch.tail(Math.min(at, sketch.most()));
    double head = sketch.head(Math.nextUp(Math.max(at, sketch.least())));
    return sum == Sum.EXCESS
        ? USUAL_REACH
            * Math.max(sketch.excess(at, 1), tail * (sketch.most() - sketch.least()) / 1000)
        : Math.min(
            1,
            USUAL_REACH
                * (edge >= lower
                    ? tail
                    : sum == Sum.CELL
                        ? head
                        : sketch.head(Math.max(at, Math.nextUp(sketch.least())))));
  }

  private double meanBound() {
    return sampler.heaviest(top()).isPresent()
        ? sampler.heaviest(top()).getAsDouble()
            * Math.max(
                top() - centre, x.isCount() ? 0 : centre - sketch.least() + top() - sketch.most())
        : USUAL_REACH * (sketch.excess(centre, 1) + sketch.excess(centre, -1));
  }

  private MeanPlan moments(int output) {
    return MeanPlan.of(
        output == meanOutput() && !x.isCount() ? -bounds[output] : 0,
        bounds[output],
        1,
        () -> (runs, moments) -> {});
  }

  @Override
  public List<Row> rows(Function<Plan, Evidence> evidence, double confidence) {
    return rows.of(new Reading(evidence, confidence));
  }

  @Override
  public int sumCount() {
    return POWERS * bounds.length;
  }

  @Override
  public Worker newWorker() {
    BiConsumer<Runs, Masses> source = sampler.newWorker();
    LawTally tally = new LawTally(this);
    return (runs, sums) -> tally.fill(sums, masses -> source.accept(runs, masses));
  }

  @Override
  public Summary summarise(long runs, double[] sums) {
    return new Output(0, 1, 0).summarise(runs, sums);
  }

  @Override
  public double runCost() {
    return sampler.runCost();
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
      Summary s =
          moments(index)
              .summarise(runs, Arrays.copyOfRange(sums, POWERS * index, POWERS * (index + 1)));
      return new Summary(
          offset + factor * s.mean(),
          factor * s.deviation(),
          factor * s.skew(),
          s.kurtosis(),
          factor * s.reachBelow(),
          factor * Math.max(s.reachAbove(), bounds[index] * 0x1p-52),
          0,
          List.of());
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
      return evidence.apply(above == (edge >= lower) ? summed : Plans.complement(summed));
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
