package org.seldom.problems.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.seldom.framework.problem.ExponentialTilts;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.samplers.internal.Lazy;

/**
 * Exact tilts of an AR(1) series, by rejection from a finite Markov chain. The chain rounds each
 * value at random to one of the two nodes around it, and steps on from there. Since a geometric
 * mean is below the arithmetic one, its density times exp(d²/8) is above the series' own, where d
 * is the distance between the two steps' means in standard deviations.
 */
final class SeriesTilts implements ExponentialTilts {
  /** Nodes lie so close that about exp(−loss) of the draws are kept. Closer ones cost set-up. */
  private static final double SMALL_LOSS = 0.5;

  private static final double LARGE_LOSS = 2;

  /** The nodes end where the normal tail leaves the doubles. */
  private static final double END = 38;

  /** Bounds up to here leave that end out of every likely path. */
  private static final double FARTHEST_BOUND = 12;

  /** The variables times the square of the nodes, which is the work of one tilt. */
  private static final double MOST_WORK = 3e7;

  /**
   * A stretch between a node and the next in which the event occurs throughout, or nowhere.
   *
   * @param masses for each end, the chance of coming here and being rounded to that end, times the
   *     allowance; from each node, and last from the start
   */
  private record Piece(int node, double from, double to, double[][] masses) {}

  private final double correlation;
  private final double deviation;
  private final Bounds bounds;
  private final double[] nodes;
  private final Lazy<Piece[][]> pieces = new Lazy<>(this::cut);

  private SeriesTilts(double correlation, double deviation, Bounds bounds, double[] nodes) {
    this.correlation = correlation;
    this.deviation = deviation;
    this.bounds = bounds;
    this.nodes = nodes;
  }

  /** Empty for t, and where the series is too long or too strongly correlated. */
  static Optional<ExponentialTilts> of(double correlation, Bounds bounds) {
    if (bounds.student() != null || correlation == 0) {
      return Optional.empty();
    }
    double farthest =
        IntStream.range(0, bounds.size())
            .mapToObj(i -> DoubleStream.of(bounds.lower(i), bounds.upper(i)))
            .flatMapToDouble(ends -> ends.filter(Double::isFinite).map(Math::abs))
            .reduce(0, Math::max);
    if (farthest > FARTHEST_BOUND) {
      return Optional.empty();
    }
    double deviation = Math.sqrt((1 - correlation) * (1 + correlation));
    double unit = deviation / Math.abs(correlation);
    return nodes(bounds.size(), farthest, unit, SMALL_LOSS, MOST_WORK / 4)
        .or(() -> nodes(bounds.size(), farthest, unit, LARGE_LOSS, MOST_WORK))
        .map(nodes -> new SeriesTilts(correlation, deviation, bounds, nodes));
  }

  /**
   * Close up to the farthest bound and a little beyond, and then wide. Empty if they are too many.
   *
   * @param unit the distance that moves the next value's mean by one standard deviation
   */
  private static Optional<double[]> nodes(
      int size, double farthest, double unit, double loss, double mostWork) {
    double fine = Math.min(1, unit * Math.min(1, Math.sqrt(8 * loss / size)));
    double coarse = Math.min(4, 2 * unit);
    double inner = Math.ceil((farthest + 4.5) / fine);
    double half = inner + Math.ceil((END - inner * fine) / coarse);
    if (!(4 * half * half * size <= mostWork)) {
      return Optional.empty();
    }
    return Optional.of(
        IntStream.rangeClosed((int) -half, (int) half)
            .mapToDouble(
                k ->
                    Math.signum(k)
                        * (Math.min(inner, Math.abs(k)) * fine
                            + Math.max(0, Math.abs(k) - inner) * coarse))
            .toArray());
  }

  /** Each variable's pieces. Most are shared, as a bound cuts only one. */
  private Piece[][] cut() {
    Map<List<Double>, Piece> known = new HashMap<>();
    Piece[][] all = new Piece[bounds.size()][];
    for (int i = 0; i < all.length; i++) {
      List<Piece> own = new ArrayList<>();
      for (int node = 0; node + 1 < nodes.length; node++) {
        int left = node;
        double from = nodes[node];
        for (double to : new double[] {bounds.lower(i), bounds.upper(i), nodes[node + 1]}) {
          if (from < to && to <= nodes[node + 1]) {
            own.add(
                known.computeIfAbsent(
                    List.of(from, to), ends -> piece(left, ends.get(0), ends.get(1))));
            from = to;
          }
        }
      }
      all[i] = own.toArray(Piece[]::new);
    }
    return all;
  }

  private Piece piece(int node, double from, double to) {
    double[][] masses = new double[2][nodes.length + 1];
    for (int row = 0; row <= nodes.length; row++) {
      double lower = (from - centre(row)) / spread(row);
      double upper = (to - centre(row)) / spread(row);
      double mass = StrictMath.exp(NormalInterval.logInside(lower, upper) + logAllowance(node));
      if (mass > 0) {
        double mean = centre(row) + spread(row) * NormalInterval.mean(lower, upper);
        for (int end = 0; end < 2; end++) {
          masses[end][row] = mass * rounding(node, end, Math.max(from, Math.min(to, mean)));
        }
      }
    }
    return new Piece(node, from, to, masses);
  }

  private double centre(int row) {
    return row == nodes.length ? 0 : correlation * nodes[row];
  }

  private double spread(int row) {
    return row == nodes.length ? 1 : deviation;
  }

  private double logAllowance(int node) {
    double distance = correlation * (nodes[node + 1] - nodes[node]) / deviation;
    return distance * distance / 8;
  }

  /** The chance that a value goes to the node before it, for the end 0, or to the one after. */
  private double rounding(int node, int end, double value) {
    return Math.abs(nodes[node + 1 - end] - value) / (nodes[node + 1] - nodes[node]);
  }

  private boolean occurs(int variable, Piece piece) {
    return piece.from >= bounds.upper(variable) || piece.to <= bounds.lower(variable);
  }

  @Override
  public Tilt at(Goal goal, double theta) {
    int size = bounds.size();
    // What the rest of the series is worth from each node, and a piece where its event occurs or
    // not.
    double[][] worth = new double[size + 1][nodes.length + 1];
    double[][] factors = new double[size][];
    double[] scales = new double[size];
    Arrays.fill(worth[size], 1);
    double logScale = 0;
    for (int i = size - 1; i >= 0; i--) {
      double gain = theta * (double) goal.weight(i);
      factors[i] =
          new double[] {StrictMath.exp(-Math.max(0, gain)), StrictMath.exp(Math.min(0, gain))};
      double[] own = worth[i];
      for (Piece piece : pieces.get()[i]) {
        for (int end = 0; end < 2; end++) {
          double factor = factors[i][occurs(i, piece) ? 1 : 0] * worth[i + 1][piece.node + end];
          double[] masses = piece.masses[end];
          for (int row = 0; row < own.length; row++) {
            own[row] += factor * masses[row];
          }
        }
      }
      double scale = i == 0 ? own[nodes.length] : Arrays.stream(own).max().orElseThrow();
      if (!(scale > 1e-200)) {
        throw new NotApplicableException("this tilt of the series is too strong");
      }
      Arrays.setAll(own, row -> own[row] / scale);
      scales[i] = scale;
      logScale += Math.max(0, gain) + StrictMath.log(scale);
    }
    Draws draws = random -> draw(goal, worth, factors, scales, random);
    return new Tilt(logScale, size * (200 + nodes.length), () -> draws);
  }

  private long draw(
      Goal goal, double[][] worth, double[][] factors, double[] scales, RandomGenerator random) {
    double slack = random.nextExponential();
    long total = 0;
    int row = nodes.length;
    int lastNode = 0;
    double last = 0;
    for (int i = 0; i < scales.length; i++) {
      Piece[] own = pieces.get()[i];
      double rest = random.nextDouble() * worth[i][row] * scales[i];
      int choice = -1;
      while (rest >= 0) {
        if (++choice == 2 * own.length) {
          return REJECTED;
        }
        Piece piece = own[choice / 2];
        rest -=
            factors[i][occurs(i, piece) ? 1 : 0]
                * worth[i + 1][piece.node + choice % 2]
                * piece.masses[choice % 2][row];
      }
      Piece piece = own[choice / 2];
      double value = drawIn(piece, choice % 2, row, random);
      slack -= i == 0 ? 0 : logExcess(lastNode, last, value);
      if (slack < 0) {
        return REJECTED;
      }
      total += occurs(i, piece) ? goal.weight(i) : 0;
      lastNode = piece.node;
      last = value;
      row = piece.node + choice % 2;
    }
    return slack < logAllowance(lastNode) ? REJECTED : total;
  }

  /** A step from a row, given that it lands in a piece and is rounded to one end. */
  private double drawIn(Piece piece, int end, int row, RandomGenerator random) {
    double most = rounding(piece.node, end, end == 0 ? piece.from : piece.to);
    double lower = (piece.from - centre(row)) / spread(row);
    double upper = (piece.to - centre(row)) / spread(row);
    while (true) {
      double value = centre(row) + spread(row) * NormalInterval.draw(lower, upper, random);
      if (random.nextDouble() * most <= rounding(piece.node, end, value)) {
        return value;
      }
    }
  }

  /** By how much the chain's density of a step, with its allowance, is above the series' own. */
  private double logExcess(int node, double from, double to) {
    double innovation = (to - correlation * from) / deviation;
    double ratio = 0;
    for (int end = 0; end < 2; end++) {
      double shift = correlation * (nodes[node + end] - from) / deviation;
      ratio += rounding(node, end, from) * StrictMath.exp(shift * (innovation - shift / 2));
    }
    return logAllowance(node) + StrictMath.log(ratio);
  }
}
