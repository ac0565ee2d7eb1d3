package org.seldom.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.seldom.framework.Catalog;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.process.ProcessState;
import org.seldom.framework.process.StochasticProcess;
import org.seldom.input.Node;
import org.seldom.samplers.RandomStream;

/**
 * Seldom beside PRISM's explicit engine and its simulator, on a folder of {@code prism} studies.
 */
final class PrismComparison {
  private static final double MOST_SECONDS = 300;
  private static final double SIMULATED_SECONDS = 3;
  private static final int MOST_STEPS = 10_000_000;
  private static final Pattern RESULT = Pattern.compile("Result: (\\S+)");
  private static final Pattern SAMPLING =
      Pattern.compile(
          "(\\d+) iterations in (\\S+) seconds.*\\s*Path length statistics: average ([^,]+),");

  private PrismComparison() {}

  static void run(List<String> arguments) throws IOException, InterruptedException {
    List<Path> files = Processes.models(arguments.stream().limit(1).toList(), ".yaml");
    String launcher = arguments.size() > 1 ? arguments.get(1) : "prism";
    if (Processes.run(List.of(launcher, "-version"), MOST_SECONDS).isEmpty()) {
      System.out.println(
          "PRISM was not found, so only Seldom is timed. Give the path of its launcher after the folder.\n");
    }
    System.out.println(
        "| Study | Exact: PRISM, s | Seldom, s | Ratio | A transition: PRISM, ns | Seldom, ns | Ratio |\n|---"
            + "|--:".repeat(6)
            + "|");
    List<Double> exact = new ArrayList<>();
    List<Double> simulated = new ArrayList<>();
    for (Path file : files) {
      Node study = Study.read(file).definition();
      Node keys = study.require("problem");
      List<String> peer = command(launcher, keys);
      boolean isExact =
          study.get("estimators").map(all -> all.toPlain().toString()).orElse("").contains("exact");
      System.out.printf(
          "| %s | %s | %s |%n",
          file.getFileName(),
          isExact ? solved(file, peer, exact) : " | | ",
          simulated(keys, peer, simulated));
    }
    System.out.printf(
        "%nIn geometric mean, exact is %s× as fast on %d, and a transition %s× on %d.%n",
        geometricMean(exact), exact.size(), geometricMean(simulated), simulated.size());
  }

  private static List<String> command(String launcher, Node keys) {
    List<String> command =
        new ArrayList<>(List.of(launcher, keys.require("file").asPath().toString()));
    keys.get("properties").ifPresent(file -> command.add(file.asPath().toString()));
    command.addAll(
        List.of(
            keys.get("properties").isPresent() ? "-prop" : "-pf",
            keys.require("property").text(),
            "-explicit"));
    keys.get("constants")
        .ifPresent(
            constants ->
                constants
                    .entries()
                    .forEach(
                        (name, value) ->
                            command.addAll(List.of("-const", name + "=" + value.text()))));
    return command;
  }

  /**
   * Start to exit. A peer that gives another answer has not solved the study, so it has no ratio.
   */
  private static String solved(Path file, List<String> peer, List<Double> ratios)
      throws IOException, InterruptedException {
    Processes.Ended ours =
        Processes.run(Processes.seldom("run", file.toString(), "--format", "json"), MOST_SECONDS)
            .orElseThrow();
    double answer =
        Node.parse(ours.output(), "result", Path.of(""))
            .require("results")
            .items()
            .get(0)
            .require("estimate")
            .asDouble();
    Optional<Processes.Ended> theirs = Processes.run(peer, MOST_SECONDS);
    Matcher stated = RESULT.matcher(theirs.map(Processes.Ended::output).orElse(""));
    if (!stated.find()) {
      return "none | %.2f | ".formatted(ours.seconds());
    }
    if (Math.abs(Double.parseDouble(stated.group(1)) - answer) > 1e-3 * answer) {
      return "%s for %s | %.2f | ".formatted(stated.group(1), Figures.of(answer), ours.seconds());
    }
    return cells(theirs.orElseThrow().seconds(), ours.seconds(), ratios);
  }

  /**
   * Plain runs on one thread. Neither side counts its start, and each counts its own transitions.
   */
  private static String simulated(Node keys, List<String> peer, List<Double> ratios)
      throws IOException, InterruptedException {
    double theirs = Double.NaN;
    double seconds = 0;
    for (long samples = 3; seconds < SIMULATED_SECONDS / 2; ) {
      List<String> command = new ArrayList<>(peer);
      command.addAll(List.of("-sim", "-simsamples", "" + samples, "-simpathlen", "" + MOST_STEPS));
      Matcher stated =
          SAMPLING.matcher(
              Processes.run(command, 10 * SIMULATED_SECONDS)
                  .map(Processes.Ended::output)
                  .orElse(""));
      if (!stated.find()) {
        break;
      }
      seconds = Double.parseDouble(stated.group(2));
      theirs =
          1e9 * seconds / Double.parseDouble(stated.group(1)) / Double.parseDouble(stated.group(3));
      samples *= (long) Math.min(100, SIMULATED_SECONDS / seconds + 1);
    }
    if (Double.isNaN(theirs)) {
      return "none | | ";
    }
    return cells(
        theirs,
        nanosPerTransition(
            Seldom.injector().getInstance(Catalog.class).problem(keys, warning -> {})),
        ratios);
  }

  private static double nanosPerTransition(Problem problem) {
    StochasticProcess process = problem.ability(StochasticProcess.class).orElseThrow();
    RandomGenerator random = RandomStream.of(1);
    long steps = 0;
    long runs = 0;
    for (; steps < 300_000; runs++) {
      ProcessState state = process.start();
      for (double time = 0; state.margin(0) <= 0 && !state.endsRun(); steps++) {
        time += state.advance(random);
        if (time > process.horizon() || Double.isInfinite(time)) {
          break;
        }
      }
    }
    Simulation simulation = problem.newSimulation();
    Events events = Events.counting();
    double nanosPerRun = 0;
    // The first round warms the code.
    for (int round = 0; round < 2; round++) {
      long start = System.nanoTime();
      long made = 0;
      while (System.nanoTime() - start < 1e9 * SIMULATED_SECONDS / 3) {
        for (int run = 0; run < 1 + runs / 100; run++, made++) {
          events.clear();
          simulation.simulate(random, events);
        }
      }
      nanosPerRun = (double) (System.nanoTime() - start) / (double) made;
    }
    return nanosPerRun * (double) runs / (double) steps;
  }

  private static String cells(double theirs, double ours, List<Double> ratios) {
    ratios.add(theirs / ours);
    return Figures.of(theirs) + " | " + Figures.of(ours) + " | " + Figures.of(theirs / ours) + "×";
  }

  private static String geometricMean(List<Double> ratios) {
    return ratios.isEmpty()
        ? "?"
        : Figures.of(Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow()));
  }
}
