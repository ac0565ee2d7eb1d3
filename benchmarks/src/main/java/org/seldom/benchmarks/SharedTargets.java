package org.seldom.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;

/** What ten targets cost against one, and a whole curve against its hardest point. */
final class SharedTargets {
  private static final int ROUNDS = 3;
  private static final double SECONDS = 0.15;
  private static final List<String> TEN =
      IntStream.rangeClosed(1, 10).mapToObj(k -> "W >= " + k).toList();

  private static final KnownStudy INDEPENDENT =
      new KnownStudy(
          "independent",
          "type: independent, probabilities: "
              + IntStream.rangeClosed(1, 100).mapToObj(i -> i + "/2500").toList(),
          "W > 0",
          Double.NaN);

  /** Problems whose curves run to 40 events, by name. */
  private static final Map<String, String> CURVES =
      new TreeMap<>(
          Map.of(
              "birthday", "type: birthday, types: 365, draws: 120, quotas: 2",
              "gaussian", "type: gaussian, dimension: 100, equicorrelation: 0.2, thresholds: 2.5",
              "independent", INDEPENDENT.problem(),
              "partial-sums", "type: partial-sums, steps: 50, threshold: 3",
              "queue",
                  "type: queue, arrival-rate: 0.5, service-rate: 1, customers: 100, threshold: 15"));

  private SharedTargets() {}

  static void run() {
    System.out.println(
        "| Time for a run, ten targets over one | raw | cbse | chen-stein |\n|---|--:|--:|--:|");
    for (KnownStudy known :
        Stream.concat(KnownStudy.HEADLINE.stream(), Stream.of(INDEPENDENT)).toList()) {
      System.out.print("| " + known.name() + " |");
      for (String estimator : List.of("raw", "cbse", "chen-stein")) {
        // The one target is the dearest that is possible, as a run may stop once its target is
        // settled.
        Study one =
            known
                .study()
                .with(
                    "target",
                    "W >= "
                        + Map.of(KnownStudy.BRIDGE, 4, KnownStudy.COUPONS, 9)
                            .getOrDefault(known, 10));
        System.out.printf(
            " %.2f |",
            ratio(
                study -> Timed.of(study, estimator, SECONDS, 1).orElseThrow().nanosPerRun(),
                one.with("target", TEN),
                one));
      }
      System.out.println();
    }
    System.out.println(
        "\n| Time to 2% with auto, pilot included | P(W >= 40) | Alone, s | The curve, s | Ratio |\n|---|--:|--:|--:|--:|");
    CURVES.forEach(
        (name, problem) -> {
          Study point =
              new KnownStudy(name, problem, "W >= 40", Double.NaN)
                  .study()
                  .with("estimators", "auto")
                  .with("precision", "2%")
                  .with("time-limit", "60s");
          Study curve = point.with("target", "law of W up to 40");
          double probability = Seldom.run(point).estimate("auto").value();
          seconds(curve);
          double alone = seconds(point);
          double whole = seconds(curve);
          System.out.printf(
              "| %s | %.1e | %.2f | %.2f | %.1f |%n",
              name, probability, alone, whole, whole / alone);
        });
  }

  /** The median over some rounds, after one that warms up. */
  private static double ratio(ToDoubleFunction<Study> cost, Study many, Study one) {
    double[] ratios = new double[1 + ROUNDS];
    Arrays.setAll(ratios, round -> cost.applyAsDouble(many) / cost.applyAsDouble(one));
    return Median.of(Arrays.copyOfRange(ratios, 1, ratios.length));
  }

  private static double seconds(Study study) {
    long start = System.nanoTime();
    Seldom.run(study);
    return (double) (System.nanoTime() - start) / 1e9;
  }
}
