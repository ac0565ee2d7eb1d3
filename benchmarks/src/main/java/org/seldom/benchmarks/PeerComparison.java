package org.seldom.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.Estimation;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;

/**
 * The time to a precision, of {@code auto} with its pilot and of a plain loop on SSJ. One thread.
 */
public final class PeerComparison {
  private static final List<Double> PRECISIONS = List.of(1e-2, 1e-3, 1e-4);
  private static final int ROUNDS = 5;
  private static final int PROCESS_ROUNDS = 3;
  private static final double WARMING_SECONDS = 2;

  /** SSJ is not run for longer than this. Its time is then scaled up to the runs that it needs. */
  private static final double PEER_SECONDS = 0.5;

  private PeerComparison() {}

  static void run(List<String> names) throws IOException, InterruptedException {
    System.out.printf(
        "Java %s. Medians of %d rounds, and of %d processes. ~: scaled up from %s s of runs.%n%n",
        Runtime.version(), ROUNDS, PROCESS_ROUNDS, PEER_SECONDS);
    System.out.println(
        "| Study | Precision | Warm: SSJ, ms | Seldom, ms | Ratio | Its set-up, ms | Process: SSJ, s | Seldom, s | Ratio |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|");
    for (String name :
        names.isEmpty() ? KnownStudy.HEADLINE.stream().map(KnownStudy::name).toList() : names) {
      Processes.fork(PeerComparison.class, name);
    }
  }

  /** Prints the rows of one study. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Locale.setDefault(Locale.ROOT);
    KnownStudy known =
        KnownStudy.headline(args[0])
            .orElseThrow(() -> new IllegalArgumentException("no study is called " + args[0]));

    String file = Processes.file(".yaml", known.text() + "\nestimators: auto");
    double peerStart =
        Processes.seconds(Processes.java(SsjModels.class, known.name(), "0.5"), PROCESS_ROUNDS);
    PRECISIONS.forEach(precision -> warm(known, precision));
    for (double precision : PRECISIONS) {
      warm(known, precision);
      double[] peers = new double[ROUNDS];
      double[] ours = new double[ROUNDS];
      double[] setUps = new double[ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        peers[round] = peer(known, precision);
        long start = System.nanoTime();
        ours[round] = ours(known, precision, round + 1);
        setUps[round] = (double) (System.nanoTime() - start) / 1e9 - ours[round];
      }
      double peer = Median.of(peers);
      double peerProcess =
          peer > PEER_SECONDS
              ? peerStart + peer
              : Processes.seconds(
                  Processes.java(SsjModels.class, known.name(), "" + precision), PROCESS_ROUNDS);
      double ourProcess =
          Processes.seconds(
              Processes.seldom("run", file, "--threads", "1", "--precision", "" + precision),
              PROCESS_ROUNDS);
      String scaled = peer > PEER_SECONDS ? "~" : "";
      System.out.printf(
          "| %s | %s%% | %s%s | %s | %s× | %s | %s%s | %s | %s× |%n",
          known.name(),
          Figures.of(100 * precision),
          scaled,
          Figures.of(1e3 * peer),
          Figures.of(1e3 * Median.of(ours)),
          Figures.of(peer / Median.of(ours)),
          Figures.of(1e3 * Median.of(setUps)),
          scaled,
          Figures.of(peerProcess),
          Figures.of(ourProcess),
          Figures.of(peerProcess / ourProcess));
    }
  }

  private static void warm(KnownStudy known, double precision) {
    for (long start = System.nanoTime();
        (double) (System.nanoTime() - start) < WARMING_SECONDS * 1e9; ) {
      SsjModels.estimate(SsjModels.of(known.name()), precision, 0.01);
      ours(known, precision, 0);
    }
  }

  /** Each side builds its tables anew. A loop that is scaled up has built them before. */
  private static double peer(KnownStudy known, double precision) {
    BooleanSupplier model = SsjModels.of(known.name());
    SsjModels.Share share = SsjModels.estimate(model, precision, PEER_SECONDS);
    if (share.seconds() >= PEER_SECONDS) {
      share = SsjModels.estimate(model, precision, PEER_SECONDS);
    }
    known.check(
        "SSJ",
        share.value(),
        Math.sqrt(known.truth() * (1 - known.truth()) / (double) share.runs()));
    return share.seconds()
        * Math.max(1, Math.pow(share.standardError() / share.value() / precision, 2));
  }

  /** The problem's tables, the pilot and the runs. Wiring and reading the study are its set-up. */
  private static double ours(KnownStudy known, double precision, int seed) {
    Study study =
        known.study().with("estimators", "auto").with("precision", precision).with("seed", seed);
    Estimation made =
        Seldom.run(
                study,
                binder -> binder.bind(BlockExecutor.class).toInstance(BlockExecutor.onThreads(1)))
            .results()
            .get(0)
            .estimation()
            .orElseThrow();
    known.check("auto", made.estimate().value(), precision * known.truth());
    return made.pilotSeconds() + made.seconds();
  }
}
