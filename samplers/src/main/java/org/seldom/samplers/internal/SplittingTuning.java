package org.seldom.samplers.internal;

/**
 * What steers populations and the mixtures fitted to them. None of it bears on an estimate's mean,
 * only on its cost. Work is in nominal nanoseconds. Judge a change by the coverage benchmark.
 */
public final class SplittingTuning {
  /** The words of memory planned for a population, so that many threads fit a small heap. */
  public static final double MOST_WORDS = 3e6;

  /** Work that is too little to save. Searches that cost no more are always made. */
  public static final double TRIFLE = 1e7;

  /** Fewer chains in a search lose ways to the set; more only delay the runs. */
  public static final int FEWEST_CHAINS = 32;

  public static final int MOST_CHAINS = 300;

  /** The share that passes a floor. Variance × work is nearly flat from a tenth to a half. */
  public static final double KEPT_SHARE = 0.25;

  /** A chain is this many times as long as it takes to forget its start, within the next two. */
  public static final double MEMORIES = 6;

  public static final int SHORTEST_CHAIN = 5;
  public static final int LONGEST_CHAIN = 200;

  /** Above this relative variance of a stage's weights, too few states carry it on. */
  public static final double MOST_STAGE_VARIANCE = 4;

  /** The most work of a stage that waits for a rare step, as from one cut set to two. */
  public static final double PATIENCE = 1.5e8;

  /** The relative variance of the weights in a step of tempering, and of a whole population. */
  public static final double TEMPERING_VARIANCE = 1;

  public static final double POPULATION_VARIANCE = 0.5;

  /** The most by which a step of tempering changes an input's log odds, lest states be lacking. */
  public static final double LONGEST_JUMP = 0.8;

  /** A search sees the variance within each stage, and misses what one hands on to the next. */
  public static final double HIDDEN_VARIANCE = 1.5;

  /** Kernels are steered to this share of accepted moves, near the best for random walks. */
  public static final double ACCEPTED = 0.4;

  /** The share of moves spread evenly over the kernels: distance says little of direction. */
  public static final double EVEN_SHARE = 0.36;

  /** Runs that test a tempered law. It suits if a tenth of them are in the set. */
  public static final int SCOUTS = 100;

  /** A job runs on all threads and a pilot on one, so populations beyond this are left to it. */
  public static final double MOST_REPEATING = 2e8;

  /** The most parts of a mixture, since each run pays for the density of all. */
  public static final int MOST_PARTS = 64;

  /** The gain in held-out states' mean log density that pays for twice the parts. */
  public static final double CLEAR_GAIN = 0.12;

  /** The range of a fitted normal's scale. Below 0.71 the weights could have no variance. */
  public static final double LEAST_SCALE = 0.8;

  public static final double MOST_SCALE = 3;

  /** A fitted input keeps this chance of either state, so that no way is ruled out. */
  public static final double LEAST_DOUBT = 0.01;

  private SplittingTuning() {}
}
