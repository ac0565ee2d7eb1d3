package org.seldom.problems.match;

import java.util.Arrays;
import java.util.Optional;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.Problem;

/** Events are pairs of positions, with the second sequence's position running fastest. */
record SequenceMatch(RankedLetters alphabet, Shape shape) implements Problem {
  /** Letters after so many are drawn freely, which keeps the law of S affordable. */
  private static final int MOST_INPUTS = 100_000;

  int inputCount() {
    return Math.min(shape.letters(), MOST_INPUTS);
  }

  @Override
  public int eventCount() {
    return Math.toIntExact(shape.pairs());
  }

  @Override
  public MatchSimulation newSimulation() {
    return new MatchSimulation(alphabet, shape, inputCount());
  }

  @Override
  public Optional<EventProbabilities> eventProbabilities() {
    double match = StrictMath.pow(alphabet.agreement(), shape.wordLength());
    return Optional.of(EventProbabilities.equal(eventCount(), Math.max(Double.MIN_VALUE, match)));
  }

  @Override
  public Optional<BinaryInputs> binaryInputs() {
    return Optional.of(
        new BinaryInputs() {
          @Override
          public double[] probabilities() {
            double[] probabilities = new double[inputCount()];
            Arrays.fill(probabilities, alphabet.commonMass());
            return probabilities;
          }

          @Override
          public InputSimulation newSimulation() {
            return SequenceMatch.this.newSimulation();
          }

          @Override
          public boolean determineEvents() {
            return alphabet.size() <= 2 && inputCount() == shape.letters();
          }
        });
  }

  @Override
  public Optional<Costs> costs() {
    double indexing = 40 + 10.0 * (shape.words(0) + shape.words(1));
    double run = indexing + (alphabet.isSliced() ? 1.0 : 2.5) * shape.letters();
    int changed = shape.overlapping(1) + (alphabet.isUniform() ? 0 : shape.overlapping(0));
    double probe = 50 + 5.0 * shape.wordLength() + 22.0 * changed;
    return Optional.of(new Costs(run, probe, indexing + 8.0 * shape.letters(), run));
  }

  @Override
  public int fewestEvents() {
    return alphabet.size() == 1 ? eventCount() : 0;
  }

  @Override
  public String eventName(int event) {
    return "positions "
        + (shape.place(event, 0) + 1)
        + " and "
        + (shape.place(event, 1) - shape.start(1) + 1);
  }
}
