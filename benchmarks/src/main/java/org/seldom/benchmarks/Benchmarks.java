package org.seldom.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.seldom.benchmarks.coverage.Coverage;

/** The command behind {@code benchmarks/run}. Tables are printed as Markdown. */
public final class Benchmarks {
  private static final String USAGE =
      """
      usage: benchmarks/run [COMMAND]
        ssj [NAME...]          the time to a precision, beside SSJ (the default; about three minutes)
        trees FOLDER           a folder of Open-PSA fault trees, beside SCRAM
        subset FOLDER          a folder of formula studies, beside OpenTURNS's subset sampling
        costly FOLDER          their calls to 10%, beside OpenTURNS's FORM and subset sampling
        start [LAUNCHER]       the command from start to exit, beside another build of it
        prism FOLDER [PRISM]   a folder of prism studies, beside the launcher of PRISM
        estimators [STUDY...]  each estimator's variance, and auto against the best fixed choice
        coverage [OPTION...]   how often 95% intervals hold on generated questions; see its --help
        targets                ten targets against one, and a curve against its hardest point
        formula                formulas against the same models in Java
        transitions            a plain transition of a process, against a Java loop
        samplers               a direct draw given the sum, against drawing n uniforms
        scaling                two threads against one, allocation and memory
        sizes                  each problem and reader at a usual size, and at ten times that
        jmh [OPTION...]        the kernels, under JMH
      """;

  private Benchmarks() {}

  /** Runs one benchmark. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Locale.setDefault(Locale.ROOT);
    try {
      run(args.length == 0 ? "ssj" : args[0], Arrays.stream(args).skip(1).toList());
    } catch (IllegalArgumentException e) {
      System.err.print(e.getMessage() + "\n" + USAGE);
      System.exit(2);
    }
  }

  private static void run(String command, List<String> rest)
      throws IOException, InterruptedException {
    switch (command) {
      case "ssj" -> PeerComparison.run(rest);
      case "trees" -> TreeComparison.run(rest);
      case "subset" -> SubsetComparison.run(rest);
      case "costly" -> CallComparison.run(rest);
      case "start" -> StartTimes.run(rest);
      case "prism" -> PrismComparison.run(rest);
      case "estimators" -> EstimatorComparison.run(rest);
      case "coverage" -> System.exit(Coverage.run(rest));
      case "targets" -> SharedTargets.run();
      case "formula" -> FormulaComparison.run();
      case "transitions" -> TransitionTimes.run();
      case "samplers" -> DirectDraws.run();
      case "scaling" -> Scaling.run();
      case "sizes" -> Sizes.run();
      case "jmh" -> org.openjdk.jmh.Main.main(rest.toArray(String[]::new));
      default -> {
        System.err.print(USAGE);
        System.exit(command.equals("--help") ? 0 : 2);
      }
    }
  }
}
