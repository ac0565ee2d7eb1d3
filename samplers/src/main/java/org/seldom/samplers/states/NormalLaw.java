package org.seldom.samplers.states;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.samplers.internal.Skips;
import org.seldom.samplers.internal.bulk.Ziggurat;

/** Shifted and scaled normals on a recording. Numbers past the recording's size stay standard. */
final class NormalLaw implements StateLaw<Recording> {
  /** So few numbers have no stretches to speak of. */
  private static final int FEW = 6;

  private final double[] means;
  private final double[] scales;

  /** The coordinates that are not standard, and their terms in the logarithm of the ratio. */
  private final int[] changed;

  private final double[] quadratic;
  private final double[] linear;
  private final double constant;

  NormalLaw(double[] means, double[] scales) {
    this.means = means;
    this.scales = scales;
    changed =
        IntStream.range(0, means.length).filter(i -> means[i] != 0 || scales[i] != 1).toArray();
    quadratic = new double[changed.length];
    linear = new double[changed.length];
    double sum = 0;
    for (int k = 0; k < changed.length; k++) {
      int i = changed[k];
      double precision = 1 / (scales[i] * scales[i]);
      quadratic[k] = (1 - precision) / 2;
      linear[k] = means[i] * precision;
      sum -= means[i] * linear[k] / 2 + (scales[i] == 1 ? 0 : Math.log(scales[i]));
    }
    constant = sum;
  }

  @Override
  public void draw(RandomGenerator random, Recording into) {
    double[] normals = into.normals;
    Ziggurat.fill(random, normals, means.length);
    for (int i = 0; i < means.length; i++) {
      normals[i] = means[i] + scales[i] * normals[i];
    }
    into.length = means.length;
  }

  @Override
  public double logRatio(Recording recording) {
    double sum = constant;
    for (int k = 0; k < changed.length; k++) {
      double z = recording.normals[changed[k]];
      sum += (quadratic[k] * z + linear[k]) * z;
    }
    return sum;
  }

  @Override
  public StateLaw<Recording> tempered(double power) {
    double[] newMeans = means.clone();
    double[] newScales = scales.clone();
    for (int k = 0; k < changed.length; k++) {
      double variance = 1 / (1 - 2 * power * quadratic[k]);
      newMeans[changed[k]] = power * linear[k] * variance;
      newScales[changed[k]] = Math.sqrt(variance);
    }
    return new NormalLaw(newMeans, newScales);
  }

  /** The same means, with every scale at least {@code least}. */
  NormalLaw widened(double least) {
    return new NormalLaw(
        means, Arrays.stream(scales).map(scale -> Math.max(1, scale) * least).toArray());
  }

  @Override
  public List<Kernel<Recording>> kernels() {
    return means.length <= FEW
        ? List.of(this::drift, this::redrawSome)
        : List.of(this::drift, this::redrawSome, this::renew, this::bridge);
  }

  /** z ← √(1 − s²) z + s ε, which keeps the normal law in any dimension. */
  private double drift(Recording from, Recording to, double reach, RandomGenerator random) {
    double step = Math.sqrt(reach);
    double kept = Math.sqrt(1 - reach);
    to.resize(from.length);
    double[] old = from.normals;
    double[] moved = to.normals;
    Ziggurat.fill(random, moved, from.length);
    for (int i = 0; i < means.length; i++) {
      moved[i] = means[i] + kept * (old[i] - means[i]) + step * scales[i] * moved[i];
    }
    for (int i = means.length; i < from.length; i++) {
      moved[i] = kept * old[i] + step * moved[i];
    }
    return 2 * (1 - kept) * means.length + Double.MIN_NORMAL;
  }

  /** Redraws one number, and each other one at a rate. This suits discrete choices. */
  private double redrawSome(Recording from, Recording to, double reach, RandomGenerator random) {
    to.copy(from);
    redraw(to, random.nextInt(means.length), random);
    int redrawn = 1;
    double meanGap = 1 / reach;
    for (int i = Skips.next(0, meanGap, random);
        i < to.length;
        i = Skips.next(i + 1, meanGap, random)) {
      redraw(to, i, random);
      redrawn++;
    }
    return 2 * Math.min(redrawn, means.length);
  }

  /** Redraws a stretch, which leaves what happens far from it as it was. */
  private double renew(Recording from, Recording to, double reach, RandomGenerator random) {
    to.copy(from);
    int length = stretch(reach, random);
    int start = random.nextInt(1 - length, means.length);
    int end = Math.min(means.length, start + length);
    for (int i = Math.max(0, start); i < end; i++) {
      redraw(to, i, random);
    }
    return 2 * (end - Math.max(0, start));
  }

  /** Redraws a stretch given its sum, so that a walk goes on from where it did. */
  private double bridge(Recording from, Recording to, double reach, RandomGenerator random) {
    to.copy(from);
    int length = 1 + stretch(reach, random);
    int start = random.nextInt(2 - length, means.length - 1);
    int first = Math.max(0, start);
    int end = Math.min(means.length, start + length);
    double gained = 0;
    for (int i = first; i < end; i++) {
      redraw(to, i, random);
      gained += (to.normals[i] - from.normals[i]) / scales[i];
    }
    for (int i = first; i < end; i++) {
      to.normals[i] -= scales[i] * gained / (end - first);
    }
    return 2 * (end - first - 1);
  }

  private int stretch(double reach, RandomGenerator random) {
    return 1 + (int) (2 * reach * means.length * random.nextDouble());
  }

  private void redraw(Recording recording, int i, RandomGenerator random) {
    double normal = random.nextGaussian();
    recording.normals[i] = i < means.length ? means[i] + scales[i] * normal : normal;
  }
}
