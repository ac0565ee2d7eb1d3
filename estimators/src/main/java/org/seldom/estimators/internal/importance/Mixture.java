package org.seldom.estimators.internal.importance;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seldom.samplers.AliasTable;

/** A mixture of proposals. The true law is always a part, which bounds the weights. */
final class Mixture {
  /** A proposal and its share of the runs that are not left to the true law. */
  record Part(Proposal proposal, double share) {}

  private final int inputCount;
  private final Proposal[] proposals;
  private final double[] shares;
  private final AliasTable choice;

  Mixture(Tilt truth, double defensiveShare, List<Part> parts) {
    inputCount = truth.probabilities().length;
    proposals =
        Stream.concat(Stream.of(truth), parts.stream().map(Part::proposal))
            .toArray(Proposal[]::new);
    double total = parts.stream().mapToDouble(Part::share).sum();
    shares = new double[proposals.length];
    shares[0] = parts.isEmpty() ? 1 : defensiveShare;
    for (int part = 1; part < shares.length; part++) {
      shares[part] = (1 - defensiveShare) * parts.get(part - 1).share() / total;
    }
    choice = AliasTable.of(shares);
  }

  int inputCount() {
    return inputCount;
  }

  int size() {
    return proposals.length;
  }

  Proposal proposal(int part) {
    return proposals[part];
  }

  int drawPart(RandomGenerator random) {
    return choice.sample(random);
  }

  double greatestWeight() {
    return 1 / shares[0];
  }

  double meanSum() {
    return IntStream.range(0, proposals.length)
        .mapToDouble(part -> shares[part] * proposals[part].meanSum())
        .sum();
  }

  /** The true probability of the inputs over the mixture's. */
  double weight(long[] bits) {
    double density = shares[0];
    for (int part = 1; part < proposals.length; part++) {
      density += shares[part] * proposals[part].ratio(bits);
    }
    return 1 / density;
  }
}
