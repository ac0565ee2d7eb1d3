package org.seldom.samplers.states;

import static org.seldom.samplers.internal.SplittingTuning.*;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Shifted and scaled normals. Noise in hundreds of coordinates would swamp the gain, so fits are
 * shrunk.
 */
record ShiftedNormals(int size) implements ProposalFamily<Recording> {

  @Override
  public StateLaw<Recording> fit(List<Recording> states, double[] weights) {
    double worth = Arrays.stream(weights).sum();
    double[] means = new double[size];
    double[] variances = new double[size];
    for (int k = 0; k < weights.length; k++) {
      if (weights[k] > 1e-4 * worth / weights.length) {
        add(states.get(k), weights[k] / worth, means, variances);
      }
    }
    for (int i = 0; i < size; i++) {
      variances[i] = (worth * Math.max(0, variances[i] - means[i] * means[i]) + 2) / (worth + 1);
    }
    double[] scales = shrunk(Arrays.stream(variances).map(Math::sqrt).toArray(), 1, 0.5 / worth);
    Arrays.setAll(scales, i -> Math.min(MOST_SCALE, Math.max(LEAST_SCALE, scales[i])));
    return new NormalLaw(shrunk(means, 0, 1 / worth), scales);
  }

  private static void add(Recording recording, double share, double[] means, double[] squares) {
    for (int i = 0; i < means.length; i++) {
      double term = share * recording.get(i);
      means[i] += term;
      squares[i] += term * recording.get(i);
    }
  }

  /** Shrinks each stretch of like values by itself. */
  private double[] shrunk(double[] values, double usual, double noise) {
    int[] bounds = ChangePoints.of(values, i -> noise);
    return IntStream.range(1, bounds.length)
        .mapToObj(
            k -> shrunkAlike(Arrays.copyOfRange(values, bounds[k - 1], bounds[k]), usual, noise))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /**
   * Keeps the values that stand out from their median, and draws the others towards their mean by
   * James and Stein's factor. A mean within its noise of the usual value becomes that value.
   */
  private double[] shrunkAlike(double[] values, double usual, double noise) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double median = values.length > 4 ? sorted[values.length / 2] : usual;
    double threshold = Math.sqrt(noise * (2 * Math.log(size) + 2));
    double[] ordinary =
        Arrays.stream(values).filter(value -> Math.abs(value - median) <= threshold).toArray();
    double mean = Arrays.stream(ordinary).average().orElse(usual);
    double centre =
        Math.abs(mean - usual) <= 2.5 * Math.sqrt(noise / ordinary.length) ? usual : mean;
    double spread =
        Arrays.stream(ordinary)
            .map(value -> (value - centre) * (value - centre))
            .average()
            .orElse(0);
    double kept = spread > 1.2 * noise ? 1 - noise / spread : 0;
    return Arrays.stream(values)
        .map(
            value ->
                Math.abs(value - median) > threshold ? value : centre + kept * (value - centre))
        .toArray();
  }

  @Override
  public StateLaw<Recording> around(Recording state) {
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    return new NormalLaw(
        shrunk(IntStream.range(0, size).mapToDouble(state::get).toArray(), 0, 0.7), ones);
  }

  @Override
  public StateLaw<Recording> widened(StateLaw<Recording> law) {
    return ((NormalLaw) law).widened(1 + 1.5 / Math.sqrt(size));
  }

  @Override
  public String name() {
    return "shifted normals";
  }
}
