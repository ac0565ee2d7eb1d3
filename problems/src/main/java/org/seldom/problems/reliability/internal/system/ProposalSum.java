package org.seldom.problems.reliability.internal.system;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.samplers.AliasTable;

/** A weighted sum of proposals. Each run picks one in proportion to its weighted bound. */
final class ProposalSum implements FailureProposal {
  private final List<FailureProposal> parts;
  private final double bound;
  private final AliasTable picker;

  ProposalSum(List<FailureProposal> parts, double[] weights) {
    this.parts = parts;
    double[] bounds =
        IntStream.range(0, weights.length)
            .mapToDouble(i -> weights[i] * parts.get(i).bound())
            .toArray();
    bound = Arrays.stream(bounds).sum();
    picker = AliasTable.of(bound > 0 ? bounds : new double[] {1});
  }

  @Override
  public double bound() {
    return bound;
  }

  @Override
  public Sampler newSampler() {
    List<Sampler> samplers = parts.stream().map(FailureProposal::newSampler).toList();
    double[] shares = new double[Long.SIZE];
    return new Sampler() {
      @Override
      public long draw(RandomGenerator random, int runs) {
        long down = 0;
        for (int run = 0; run < runs; run++) {
          Sampler picked = samplers.get(picker.sample(random));
          if (picked.draw(random, 1) != 0) {
            down |= 1L << run;
            shares[run] = picked.share(0);
          }
        }
        return down;
      }

      @Override
      public double share(int run) {
        return shares[run];
      }

      @Override
      public double work() {
        return samplers.stream().mapToDouble(Sampler::work).sum();
      }
    };
  }
}
