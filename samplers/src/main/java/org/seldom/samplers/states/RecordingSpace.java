package org.seldom.samplers.states;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Any model's runs, as the random numbers that they draw. */
final class RecordingSpace implements StateSpace<Recording> {
  /** A spike's normal lies in this range: plain runs see less, and more hardly matters. */
  private static final double SPIKES_FROM = 3;

  private static final double SPIKES_TO = 10;

  private final int size;
  private final NormalLaw truth;

  RecordingSpace(int size) {
    this.size = size;
    truth = law(0, i -> 1);
  }

  @Override
  public Optional<ProposalFamily<Recording>> family() {
    return Optional.of(new ShiftedNormals(size));
  }

  @Override
  public int words() {
    return size;
  }

  @Override
  public Recording newState() {
    return new Recording(size);
  }

  @Override
  public void copy(Recording from, Recording to) {
    to.copy(from);
  }

  @Override
  public StateLaw<Recording> law() {
    return truth;
  }

  @Override
  public Proposal<Recording> spike() {
    double height = Math.sqrt(2 * Math.PI) / (2 * (SPIKES_TO - SPIKES_FROM) * size);
    return new Proposal<>() {
      @Override
      public void draw(RandomGenerator random, Recording into) {
        truth.draw(random, into);
        double far = SPIKES_FROM + (SPIKES_TO - SPIKES_FROM) * random.nextDouble();
        into.normals[random.nextInt(size)] = random.nextBoolean() ? far : -far;
      }

      @Override
      public double logRatio(Recording recording) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
          double z = Math.abs(recording.normals[i]);
          sum += z >= SPIKES_FROM && z <= SPIKES_TO ? Math.exp(z * z / 2) : 0;
        }
        return Math.log(height * sum);
      }
    };
  }

  @Override
  public List<Tempering<Recording>> temperings() {
    // A step's distance from the true law is about the number of steps that tempering it back
    // takes.
    double[] distances = {0.7, 1.4, 2.1, 3, 4.5, 7, 11, 16};
    double root = Math.sqrt(size);
    DoubleUnaryOperator scale = distance -> Math.min(20, Math.exp(distance / root / Math.sqrt(2)));
    Function<DoubleFunction<StateLaw<Recording>>, List<Supplier<StateLaw<Recording>>>> path =
        law ->
            Arrays.stream(distances)
                .<Supplier<StateLaw<Recording>>>mapToObj(d -> () -> law.apply(d))
                .toList();
    return List.of(
        new Tempering<>("inflated", List.of(path.apply(d -> law(0, i -> scale.applyAsDouble(d))))),
        new Tempering<>(
            "shifted",
            List.of(
                path.apply(d -> law(d / root, i -> 1)), path.apply(d -> law(-d / root, i -> 1)))),
        new Tempering<>(
            "unevenly inflated",
            List.of(
                path.apply(
                    d -> law(0, i -> Math.pow(scale.applyAsDouble(d), BitSpace.unevenness(i)))))));
  }

  private NormalLaw law(double mean, IntToDoubleFunction scale) {
    double[] means = new double[size];
    Arrays.fill(means, mean);
    return new NormalLaw(means, IntStream.range(0, size).mapToDouble(scale).toArray());
  }
}
