package org.seldom.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.seldom.framework.Estimate;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.input.Node;

/** Seldom with its default settings beside SCRAM, on a folder of fault trees. */
final class TreeComparison {
  private static final double PEER_SECONDS = 30;
  private static final Pattern PROBABILITY =
      Pattern.compile("<sum-of-products [^>]*probability=\"([^\"]+)\"");
  private static final String TWO_EVENTS =
      """
      <opsa-mef><define-fault-tree name="pair">
      <define-gate name="top"><and><basic-event name="a"/><basic-event name="b"/></and></define-gate>
      <define-basic-event name="a"><float value="0.1"/></define-basic-event>
      <define-basic-event name="b"><float value="0.2"/></define-basic-event>
      </define-fault-tree></opsa-mef>
      """;

  /** Seconds; the peer's are NaN if it did not finish. */
  private record Times(
      Path tree, boolean exact, double peer, double process, double start, double warm) {}

  private TreeComparison() {}

  static void run(List<String> arguments) throws IOException, InterruptedException {
    List<Path> trees = Processes.models(arguments, ".xml");
    boolean hasPeer = Processes.run(List.of("scram", "--version"), PEER_SECONDS).isPresent();
    if (!hasPeer) {
      System.out.println(
          "SCRAM is not installed, so only Seldom is timed. Debian's package is scram.\n");
    }
    Path pair = Path.of(Processes.file(".xml", TWO_EVENTS));

    // A short time limit warms the code on every tree.
    trees.forEach(
        tree -> Seldom.run(study(tree).with("time-limit", "0.1s").with("precision", "1%")));
    System.out.println(
        "| Tree | Exact | SCRAM, s | Seldom's process, s | Seldom warm, s |\n|---|---|--:|--:|--:|");
    List<Times> all = new ArrayList<>();
    for (Path tree : trees) {
      Times times = measure(tree, pair, hasPeer);
      all.add(times);
      System.out.printf(
          "| %s | %s | %s | %.2f | %.2f |%n",
          tree.getFileName(),
          times.exact ? "yes" : "no",
          Double.isNaN(times.peer) ? "none" : "%.2f".formatted(times.peer),
          times.process,
          times.warm);
    }
    System.out.printf(
        "%nSeldom is exact on %d of %d, and takes %.2f s on a tree of two events.%n",
        all.stream().filter(Times::exact).count(), all.size(), median(all, Times::start));
    List<Times> both = all.stream().filter(times -> !Double.isNaN(times.peer)).toList();
    if (!both.isEmpty()) {
      List<Times> slow = both.stream().filter(times -> times.peer > 1).toList();
      System.out.printf(
          "SCRAM finishes %d within %.0f s each, in %.1f s, with a median of %.2f s.%nOn those, Seldom takes %.1f s warm and %.1f s as processes, with a median of %.2f s, or %.1f s less its time on two events.%nIt is ahead on %d of the %d that take SCRAM over a second.%n",
          both.size(),
          PEER_SECONDS,
          total(both, Times::peer),
          median(both, Times::peer),
          total(both, Times::warm),
          total(both, Times::process),
          median(both, Times::process),
          total(both, times -> times.process - times.start),
          slow.stream().filter(times -> times.process < times.peer).count(),
          slow.size());
      double together = Processes.seconds(command(both.stream().map(Times::tree).toList()), 3);
      System.out.printf(
          "One process for all of those takes %.1f s, so Seldom is %.2f times as fast.%n",
          together, total(both, Times::peer) / together);
    }
  }

  private static Times measure(Path tree, Path pair, boolean hasPeer)
      throws IOException, InterruptedException {
    Optional<Processes.Ended> peer =
        hasPeer
            ? Processes.run(
                List.of("scram", "--bdd", "--probability", "true", "-l", "1", tree.toString()),
                PEER_SECONDS)
            : Optional.empty();
    // Taken beside each tree, since the machine's speed drifts.
    double onPair = Processes.seconds(command(List.of(pair)), 1);
    double process = Processes.seconds(command(List.of(tree)), 1);
    long start = System.nanoTime();
    Optional<Estimate> exact =
        Seldom.run(study(tree)).results().stream()
            .flatMap(result -> result.estimation().stream())
            .map(made -> made.estimate())
            .filter(Estimate::isExact)
            .findAny();
    double warm = (double) (System.nanoTime() - start) / 1e9;
    Matcher stated = PROBABILITY.matcher(peer.map(Processes.Ended::output).orElse(""));
    // SCRAM prints six digits.
    if (stated.find()
        && exact.isPresent()
        && Math.abs(Double.parseDouble(stated.group(1)) - exact.get().value())
            > 1e-5 * exact.get().value()) {
      throw new IllegalStateException(
          tree + ": SCRAM gives " + stated.group(1) + ", and Seldom " + exact.get().value());
    }
    return new Times(
        tree,
        exact.isPresent(),
        peer.map(Processes.Ended::seconds).orElse(Double.NaN),
        process,
        onPair,
        warm);
  }

  private static Study study(Path tree) {
    return Study.of(
        Node.of(
            Map.of("problem", Map.of("type", "fault-tree", "file", tree.toString()), "seed", 1)));
  }

  private static List<String> command(List<Path> trees) {
    return Processes.seldom(
        Stream.concat(Stream.of("run"), trees.stream().map(Path::toString)).toArray(String[]::new));
  }

  private static double total(List<Times> all, ToDoubleFunction<Times> figure) {
    return all.stream().mapToDouble(figure).sum();
  }

  private static double median(List<Times> all, ToDoubleFunction<Times> figure) {
    return Median.of(all.stream().mapToDouble(figure).toArray());
  }
}
