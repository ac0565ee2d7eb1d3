package org.seldom.samplers.states;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.seldom.samplers.AliasTable;

/** Proposals, each with its share of the draws. Immutable. */
public final class Mixture<S> implements Proposal<S> {
  /** A proposal and its share, on any scale. */
  public record Part<S>(Proposal<S> proposal, double share) {}

  private final List<Part<S>> parts;
  private final double[] logShares;
  private final AliasTable choice;

  /** Takes at least one part. */
  public Mixture(List<Part<S>> parts) {
    double total = parts.stream().mapToDouble(Part::share).sum();
    this.parts =
        parts.stream().map(part -> new Part<>(part.proposal(), part.share() / total)).toList();
    logShares = this.parts.stream().mapToDouble(part -> Math.log(part.share())).toArray();
    choice = AliasTable.of(this.parts.stream().mapToDouble(Part::share).toArray());
  }

  /** With shares that add up to 1. */
  public List<Part<S>> parts() {
    return parts;
  }

  @Override
  public void draw(RandomGenerator random, S into) {
    parts.get(choice.sample(random)).proposal().draw(random, into);
  }

  @Override
  public double logRatio(S state) {
    double largest = -Double.MAX_VALUE;
    double sum = 0;
    for (int part = 0; part < logShares.length; part++) {
      double term = logRatioOf(part, state);
      if (term > largest) {
        sum = 1 + sum * Math.exp(Math.max(-700, largest - term));
        largest = term;
      } else if (term > largest - 37) {
        sum += Math.exp(term - largest);
      }
    }
    return largest + Math.log(sum);
  }

  /** A fitted mixture with heavier tails, to reach what the fit has cut too fine. */
  public Mixture<S> widened(StateSpace<S> space) {
    ProposalFamily<S> family = space.family().orElseThrow();
    return new Mixture<>(
        parts.stream()
            .map(part -> new Part<>(family.widened((StateLaw<S>) part.proposal()), part.share()))
            .toList());
  }

  /** The probability that a state came from each part. */
  public double[] memberships(S state) {
    double[] logs = new double[logShares.length];
    Arrays.setAll(logs, part -> logRatioOf(part, state));
    double largest = Double.NEGATIVE_INFINITY;
    for (double log : logs) {
      largest = Math.max(largest, log);
    }
    double sum = 0;
    for (int part = 0; part < logs.length; part++) {
      logs[part] = logs[part] > largest - 20 ? Math.exp(logs[part] - largest) : 0;
      sum += logs[part];
    }
    for (int part = 0; part < logs.length; part++) {
      logs[part] /= sum;
    }
    return logs;
  }

  private double logRatioOf(int part, S state) {
    return logShares[part] + parts.get(part).proposal().logRatio(state);
  }
}
