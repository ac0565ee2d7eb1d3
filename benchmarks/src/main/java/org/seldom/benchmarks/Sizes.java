package org.seldom.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.Estimation;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.framework.StudyRunner;
import org.seldom.input.Node;
import org.seldom.samplers.RandomStream;

/** Time and memory of each problem and file reader at a usual size, and at ten times that. */
final class Sizes {
  private static final int TURNS = 7;
  private static final String GRID = "type: network, terminals: [0, 1], failure: 0.01, file: ";

  /** A problem's keys at a size, where FILE stands for a file with the given text. */
  private record Case(
      String name,
      int usual,
      IntFunction<String> keys,
      String extension,
      IntFunction<String> file) {
    Case(String name, int usual, IntFunction<String> keys) {
      this(name, usual, keys, "txt", size -> "");
    }
  }

  private static final List<Case> CASES =
      List.of(
          new Case(
              "`independent`: events, from CSV",
              100_000,
              n -> "type: independent, probabilities: {file: FILE}",
              "csv",
              Sizes::probabilities),
          new Case(
              "`fixed-sum`: variables, from CSV",
              10_000,
              n ->
                  "type: fixed-sum, probabilities: {file: FILE}, sum: "
                      + n / 10
                      + ", weights: {file: FILE}",
              "csv",
              Sizes::probabilities),
          new Case(
              "`paired-lifetimes`: pairs",
              1000,
              n ->
                  "type: paired-lifetimes, beta: 1, gamma: 2, delta: 3, mission-time: 1e-5, pairs: "
                      + n),
          new Case(
              "`coupon-collector`: types",
              2000,
              n -> "type: coupon-collector, types: " + n + ", draws: " + 10 * n),
          new Case(
              "`birthday`: types",
              2000,
              n -> "type: birthday, quotas: 4, types: " + n + ", draws: " + n / 5),
          new Case(
              "`partial-sums`: steps", 1000, n -> "type: partial-sums, threshold: 4, steps: " + n),
          new Case(
              "`gaussian`: AR(1) dimension",
              1000,
              n -> "type: gaussian, autocorrelation: 0.9, thresholds: 5, dimension: " + n),
          new Case(
              "`gaussian`: matrix entries, from CSV",
              100_000,
              n -> "type: gaussian, thresholds: 5, covariance: {file: FILE}",
              "csv",
              Sizes::covariance),
          new Case(
              "`queue`: customers",
              1000,
              n ->
                  "type: queue, arrival-rate: 0.5, service-rate: 1, threshold: 20, customers: "
                      + n),
          new Case(
              "`sequence-match`: letters in each",
              4000,
              n ->
                  "type: sequence-match, probabilities: [0.25, 0.25, 0.25, 0.25], word-length: 16, lengths: ["
                      + n
                      + ", "
                      + n
                      + "]"),
          new Case(
              "`pattern`: letters, from FASTA",
              500_000,
              n -> "type: pattern, patterns: [GCTGGTGGAC], fit: {file: FILE, order: 2}",
              "fa",
              Sizes::genome),
          new Case(
              "`cut-sets`: sets, from a list",
              20_000,
              n -> "type: cut-sets, components: 0.001, cut-sets: {file: FILE}",
              "txt",
              Sizes::cutSets),
          new Case(
              "`fault-tree`: gates, from MEF",
              10_000,
              n -> "type: fault-tree, file: FILE",
              "xml",
              Sizes::chainOfGates),
          new Case(
              "`network`: links, from an edge list",
              10_000,
              n -> GRID + "FILE",
              "edges",
              n -> grid(n, "", "%d %d%n", "", "")),
          new Case(
              "`network`: links, from GML",
              10_000,
              n -> GRID + "FILE",
              "gml",
              n -> grid(n, "graph [\n", "edge [ source %d target %d ]%n", "node [ id %d ]%n", "]")),
          new Case(
              "`network`: links, from GraphML",
              10_000,
              n -> GRID + "FILE",
              "graphml",
              n ->
                  grid(
                      n,
                      "<graphml><graph edgedefault=\"undirected\">",
                      "<edge source=\"%d\" target=\"%d\"/>%n",
                      "<node id=\"%d\"/>%n",
                      "</graph></graphml>")));

  private Sizes() {}

  /** A study that has been read, with the time that this took and the heap that it holds. */
  private record Prepared(StudyRunner runner, double seconds, double megabytes) {
    double microsecondsPerRun() {
      Estimation made = runner.run().results().get(0).estimation().orElseThrow();
      return 1e6 * made.seconds() / (double) made.estimate().runs();
    }
  }

  static void run() throws IOException {
    System.out.println(
        "| Problem and input | Size | Reading and preparing, s | Heap after it, MB | A `raw` run, µs | Ratio |\n|---|--:|--:|--:|--:|--:|");
    for (Case each : CASES) {
      prepare(each, each.usual()).microsecondsPerRun();
      Prepared usual = prepare(each, each.usual());
      Prepared tenfold = prepare(each, 10 * each.usual());
      // The sizes take turns, since the machine's speed drifts.
      double[] small = new double[TURNS];
      double[] ratios = new double[TURNS];
      for (int turn = 0; turn < TURNS; turn++) {
        small[turn] = usual.microsecondsPerRun();
        ratios[turn] = tenfold.microsecondsPerRun() / small[turn];
      }
      System.out.printf(
          "| %s | %,d → %,d | %.2f → %.2f | %.0f → %.0f | %.3g → %.3g | %.1f |%n",
          each.name(),
          each.usual(),
          10 * each.usual(),
          usual.seconds(),
          tenfold.seconds(),
          usual.megabytes(),
          tenfold.megabytes(),
          Median.of(small),
          Median.of(small) * Median.of(ratios),
          Median.of(ratios));
    }
  }

  private static Prepared prepare(Case each, int size) throws IOException {
    double before = Scaling.heapInUse();
    Path file =
        Files.writeString(
            Files.createTempFile("seldom", "." + each.extension()), each.file().apply(size));
    try {
      String keys = each.keys().apply(size).replace("FILE", file.toString());
      String target = keys.contains("weights") ? "T > " + size / 100 : "W > 0";
      String text =
          "problem: {"
              + keys
              + "}\ntarget: "
              + target
              + "\nestimators: raw\ntime-limit: 0.25s\nseed: 1";
      StudyRunner runner =
          Seldom.runner(
              Seldom.injector(
                  Study.of(Node.parse(text, each.name(), Path.of(""))),
                  binder ->
                      binder.bind(BlockExecutor.class).toInstance(BlockExecutor.onThreads(1))));
      long start = System.nanoTime();
      runner.check();
      double seconds = (double) (System.nanoTime() - start) / 1e9;
      return new Prepared(runner, seconds, (Scaling.heapInUse() - before) / 1e6);
    } finally {
      Files.delete(file);
    }
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining());
  }

  private static String probabilities(int count) {
    return Arrays.stream(DirectDraws.probabilities(count, count / 10))
        .mapToObj(p -> String.format("%.4f%n", p))
        .collect(Collectors.joining());
  }

  private static String covariance(int entries) {
    int side = (int) Math.sqrt(entries);
    return lines(
        side, i -> lines(side, j -> (j == 0 ? "" : ",") + 1.0 / (1 + Math.abs(i - j))) + "\n");
  }

  private static String genome(int letters) {
    RandomGenerator random = RandomStream.of(1);
    return ">made up\n"
        + lines(
            letters / 50,
            line -> lines(50, i -> String.valueOf("ACGT".charAt(random.nextInt(4)))) + "\n");
  }

  private static String cutSets(int count) {
    RandomGenerator random = RandomStream.of(1);
    return lines(
        count, set -> lines(4, part -> "c" + (250 * part + random.nextInt(250)) + " ") + "\n");
  }

  private static String chainOfGates(int gates) {
    return "<opsa-mef><define-fault-tree name=\"chain\">"
        + lines(
            gates,
            i ->
                String.format(
                    "<define-gate name=\"g%d\"><%s><event name=\"%s\"/><event name=\"e%1$d\"/></%2$s></define-gate>%n",
                    i, i % 2 == 0 ? "and" : "or", (i + 1 < gates ? "g" : "e") + (i + 1)))
        + lines(
            gates + 1,
            i ->
                String.format(
                    "<define-basic-event name=\"e%d\"><float value=\"0.01\"/></define-basic-event>%n",
                    i))
        + "</define-fault-tree></opsa-mef>";
  }

  private static String grid(int links, String head, String link, String node, String tail) {
    int side = (int) Math.sqrt(links / 2.0);
    return head
        + lines(side * side, i -> String.format(node, i))
        + lines(
            side * side,
            i ->
                (i % side + 1 < side ? String.format(link, i, i + 1) : "")
                    + (i + side < side * side ? String.format(link, i, i + side) : ""))
        + tail;
  }
}
