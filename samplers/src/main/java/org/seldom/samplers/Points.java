package org.seldom.samplers;

import java.util.random.RandomGenerator;

/**
 * A way to spread runs more evenly than chance does. A plan that has it as a trait gets its random
 * numbers from such points, in independent groups, and its error is taken across the groups.
 */
@FunctionalInterface
public interface Points {
  /** Scrambled Sobol points. The blocks of a group continue one sequence. */
  Points SOBOL =
      (group, first, count, random) ->
          SobolPoints.of(SobolPoints.maxDimensions()).stream(group, first, random);

  /** A Latin hypercube for each block. */
  Points LATIN_HYPERCUBE = (group, first, count, random) -> new LatinHypercubeStream(count, random);

  /**
   * The points of one block of runs.
   *
   * @param group a seed that the blocks of a group share
   * @param first the number of the group's points before these
   * @param random the block's own generator
   */
  PointStream stream(long group, long first, int count, RandomGenerator random);
}
